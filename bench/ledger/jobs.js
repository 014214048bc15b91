import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bestOf, inBench, median } from '../tools.js';

/** Each side has its own copy of all code, so that neither slows the other down. */
async function load(dir, side) {
  for (const path of ['package.json', 'dist/async', 'dist/core']) {
    cpSync(inBench(`../${path}`), join(dir, side, path), { recursive: true });
  }
  const lib = await import(pathToFileURL(join(dir, side, 'dist/async/index.js')));
  const { sources, total } = await import(`./pipeline.js?${side}`);
  return (source) => bestOf(1, () => total(lib, sources[source](), side === 'tracked'));
}

export const jobs = {
  /** The two sides take turns, so a slow spell falls on both. */
  async ratio(argument) {
    const { dir, source } = JSON.parse(argument);
    const [plain, tracked] = [await load(dir, 'plain'), await load(dir, 'tracked')];
    const ratios = [];
    for (let round = 0; round < 15; round++) {
      const [without, withLedger] = [await plain(source), await tracked(source)];
      if (without.checksum !== withLedger.checksum) throw new Error('the two sides disagree');
      ratios.push(withLedger.ms / without.ms);
    }
    return median(ratios);
  },

  async memory(count) {
    const { generate, total } = await import('./pipeline.js');
    return total(await import('reiterate/async'), generate(Number(count)), true);
  },
};
