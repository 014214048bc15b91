// Measures the journal. The comparison with SQLite needs Node 22.13 or later.
// Run it with: npm run bench:journal -- [small] [large] [scale]
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { contest, figure, inBench, jsonFrom, runSections, table } from '../tools.js';

const COUNTS = (process.env.COUNTS ?? '1e6,1e7').split(',').map(Number);

/** Runs a job twice on one new file, each time in a process of its own. */
function recordAndReplay(job, dir, count, size) {
  const path = join(mkdtempSync(join(dir, 'run-')), 'done');
  const flags = ['--expose-gc', '--no-warnings'];
  const args = [inBench('job.js'), 'journal', job, JSON.stringify({ path, count, size }), 1];
  const [recording, replaying] = [0, 1].map(() => jsonFrom(process.execPath, [...flags, ...args]));
  const bytes = statSync(path).size;
  rmSync(path);
  return { ...recording, replaying, bytes };
}

function againstSqlite(dir, count, size) {
  const results = contest(['node:sqlite', 'openJournal'], (job) => {
    const run = recordAndReplay(job, dir, count, size);
    if (run.replaying.checksum !== run.checksum) throw new Error(`${job} replays other results`);
    return run;
  });
  const times = results.map(({ runs, best }) => [
    best,
    Math.min(...runs.map((run) => run.replaying.ms)),
  ]);
  const rows = results.map(({ name }, index) => [
    name,
    ...times[index].flatMap((ms, phase) => [(1000 * count) / ms, times[0][phase] / ms]).map(figure),
  ]);
  const title = `${count} results of ${size} characters`;
  console.log(table([title, 'Recorded a second', 'Speed', 'Replayed a second', 'Speed'], rows));
}

await runSections({
  small: (dir) => againstSqlite(dir, 100_000, 20),
  large: (dir) => againstSqlite(dir, 20_000, 5000),

  scale(dir) {
    const rows = COUNTS.map((count) => {
      const { replaying, bytes, ...recording } = recordAndReplay('weighed', dir, count, 20);
      const memory = Math.max(recording.checksum, replaying.checksum);
      const peak = Math.max(recording.megabytes, replaying.megabytes);
      const each = [1000 * recording.ms, 1000 * replaying.ms, memory, bytes].map(
        (all) => all / count,
      );
      return [count, ...[...each, peak].map(figure)];
    });
    const header = [
      'Records',
      'µs to record',
      'µs to replay',
      'Bytes in memory',
      'Bytes on disk',
      'Peak MB',
    ];
    console.log(table(header, rows));
  },
});
