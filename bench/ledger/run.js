// What a ledger costs a pipeline of five trivial stages.
// Run it with: npm run bench:ledger -- [time] [memory]
import { contest, figure, runJob, runSections, table } from '../tools.js';

const SOURCES = { 'An array': 'array:1e6', 'An async generator': 'generator:5e5' };

await runSections({
  time() {
    const rows = Object.entries(SOURCES).map(([title, source]) => {
      const [plain, tracked] = contest(['plain', 'ledger'], (job) => runJob('ledger', job, source, 4));
      return [title, plain.spread, tracked.spread, figure(tracked.best / plain.best)];
    });
    console.log(table(['Source', 'ms', 'ms with a ledger', 'Time, in times'], rows));
  },
  memory() {
    const rows = ['1e6', '1e7'].map((count) => [count, figure(runJob('ledger', 'ledger', `generator:${count}`).megabytes)]);
    console.log(table(['Items', 'Peak MB with a ledger'], rows));
  },
});
