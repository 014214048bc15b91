// What a ledger costs a pipeline of five trivial stages.
// Run it with: npm run bench:ledger -- [time] [memory]
import { figure, median, PROCESSES, runJob, runSections, table } from '../tools.js';
import { sources } from './pipeline.js';

await runSections({
  time(dir) {
    const rows = Object.keys(sources).map((source) => {
      const run = () => runJob('ledger', 'ratio', JSON.stringify({ dir, source })).checksum;
      const ratios = Array.from({ length: PROCESSES }, run);
      return [
        source,
        figure(median(ratios)),
        `${figure(Math.min(...ratios))}–${figure(Math.max(...ratios))}`,
      ];
    });
    console.log(table(['Source', 'Time, in times that with no ledger', 'Spread'], rows));
  },
  memory() {
    const rows = ['1e6', '1e7'].map((count) => [
      count,
      figure(runJob('ledger', 'memory', count).megabytes),
    ]);
    console.log(table(['Items', 'Peak MB with a ledger'], rows));
  },
});
