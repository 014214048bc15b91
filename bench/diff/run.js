// Measures `reiterate diff`. Each time is that of a whole process.
// Run it with: npm run bench:diff -- [duckdb] [changed] [shapes] [forms] [scale]
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportsIn, writeExports } from '../order/data.js';
import { compare, figure, inBench, runJob, runSections, table, timed } from '../tools.js';

const PEAK = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';

function diff(dir, flags = ['--key', 'id']) {
  const program = [`--import=data:text/javascript,${PEAK}`, inBench('../dist/cli/bin.js')];
  const args = [...program, 'diff', ...exportsIn(dir), '--format', 'csv', ...flags];
  const output = openSync(join(dir, 'differences'), 'w');
  const { stderr } = spawnSync(process.execPath, args, { stdio: ['ignore', output, 'pipe'] });
  closeSync(output);
  const totals = /(\d+) changed \+ (\d+) removed\n.* (\d+) added\n.*?(\d+)\n$/s.exec(stderr);
  if (!totals) throw new Error(`diff failed: ${stderr}`);
  const [changed, removed, added, peak] = totals.slice(1).map(Number);
  return { checksum: changed + removed + added, megabytes: (peak * 1024) / 1e6 };
}

/** Rewrites each row of a file, or with `first` 0 its header too. */
function rewrite(path, change, first = 1) {
  const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
  writeFileSync(path, `${lines.map((line, i) => (i < first ? line : change(line))).join('\n')}\n`);
}

const changeAll = ([, fresh]) => rewrite(fresh, (line) => `${line}0`);

function once(dir, cases) {
  const rows = cases.map(({ title, rows = 1e6, idOf, edit, flags }) => {
    writeExports(exportsIn(dir), rows, idOf);
    edit?.(exportsIn(dir));
    const { checksum, ms, megabytes } = timed(() => diff(dir, flags));
    return [title, checksum, figure(ms / 1000), figure(megabytes)];
  });
  console.log(table(['Two exports', 'Differences', 's', 'Peak MB'], rows));
}

function besideDuckDb(dir, title, edit) {
  writeExports(exportsIn(dir), 1e6);
  edit?.(exportsIn(dir));
  compare(title, ['DuckDB, a full join', 'reiterate diff'], (name) =>
    timed(() => (name === 'reiterate diff' ? diff(dir) : runJob('diff', name, dir))),
  );
}

await runSections({
  duckdb: (dir) => besideDuckDb(dir, 'A million rows, of which two in a hundred differ'),

  changed: (dir) => besideDuckDb(dir, 'A million rows, which all differ', changeAll),

  shapes(dir) {
    let next = 0;
    once(dir, [
      { title: 'a million rows, which all differ', edit: changeAll },
      { title: 'a million rows, with no --key', flags: [] },
      { title: 'a million rows, all under one key', idOf: () => 7 },
      { title: 'the same, and all differ', idOf: () => 7, edit: changeAll },
      { title: 'a million rows, ten under each key', idOf: (i) => i % 1e5 },
      { title: 'a million rows, with no key in common', idOf: () => next++ },
    ]);
  },

  forms(dir) {
    const quoted = (line) => `"${line.split(',').reverse().join('";"')}"\r`;
    const inUtf16 = (path) => writeFileSync(path, `\ufeff${readFileSync(path)}`, 'utf16le');
    once(dir, [
      { title: 'a million rows' },
      { title: 'one in quotes and another column order', edit: ([old]) => rewrite(old, quoted, 0) },
      { title: 'both in UTF-16', edit: (paths) => paths.forEach(inUtf16) },
    ]);
  },

  scale: (dir) =>
    once(dir, [{ title: 'a million rows' }, { title: 'ten million rows', rows: 1e7 }]),
});
