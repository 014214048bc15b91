// Measures the concurrent functions, and fails if one misses its target.
// Run it with: npm run bench:concurrent -- [speed] [width] [heap] [length] [load]
import { contest, figure, inBench, inTurns, jsonFrom, runSections, table } from '../tools.js';
import { endless, races, widths } from './jobs.js';
import { lengths } from './length.js';

/** The most MB by which a heap may grow and still count as flat. */
const SLACK = 1;

const measure = (...args) =>
  jsonFrom(process.execPath, ['--expose-gc', inBench('concurrent/measure.js'), ...args]);
const print = (header, rows) => console.log(table(header, rows));

function verdict(met) {
  if (!met) process.exitCode = 1;
  return met ? 'met' : 'MISSED';
}

await runSections({
  speed() {
    const rows = Object.entries(races).flatMap(([job, { target, contenders }]) => {
      const results = contest(Object.keys(contenders), (name) => measure('speed', job, name));
      const [ours, ...peers] = results;
      const ratio = Math.min(...peers.map(({ best }) => best)) / ours.best;
      const judged = target ? `${target}, ${verdict(ratio >= target)}` : '';
      return [
        [job, ours.name, ours.spread, figure(ratio), judged],
        ...peers.map(({ name, spread }) => ['', name, spread, '', '']),
      ];
    });
    print(
      ['200,000 items, unless stated', 'Library', 'ms', 'Times the faster peer', 'Target'],
      rows,
    );
  },

  width() {
    const results = inTurns(Object.keys(widths), (job) => measure('width', job));
    print(
      ['200,000 items', 'ms'],
      results.map(({ name, spread }) => [name, spread]),
    );
  },

  heap() {
    const rows = Object.keys(endless).map((job) => {
      const [early, late] = measure('heap', job);
      return [job, figure(early), figure(late), verdict(late - early <= SLACK)];
    });
    print(['Heap in MB', 'After 1 million', 'After 10 million', 'Flat'], rows);
  },

  // The first import of a process, which also starts Node's loader.
  load() {
    const load = (name) => {
      const program = `const start = performance.now();
        await import('${name}');
        const ms = performance.now() - start;
        console.log(JSON.stringify({ ms }));`;
      const cwd = inBench(name === 'p-map' ? 'concurrent' : '..');
      return jsonFrom(process.execPath, ['--input-type=module', '-e', program], cwd);
    };
    const results = inTurns(['p-map', 'reiterate', 'reiterate/async', 'reiterate/node'], load);
    const rows = results.map(({ name, spread, best }) => {
      const ratio = best / results[0].best;
      const judged = name === 'reiterate/async' ? `3, ${verdict(ratio <= 3)}` : '';
      return [name, spread, figure(ratio), judged];
    });
    print(['Import', 'ms', 'Times p-map’s', 'Target'], rows);
  },

  async length(scratch) {
    const rows = (await lengths(scratch)).map((row) => [...row, verdict(row[1] < row[2])]);
    print(['Tokens', 'reiterate', 'The usual packages', 'Shorter'], rows);
  },
});
