// Measures the readers and writers of reiterate/node.
// Run it with: npm run bench:files -- [lines] [legacy] [json] [gzip] [csv] [shapes] [peers] [write] [scale] [limits]
import { execFileSync } from 'node:child_process';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { compare, figure, runJob, runSections, table } from '../tools.js';
import { writeSales, writeSample } from './data.js';

function sample(dir, kind, megabytes) {
  const path = join(dir, 'data');
  writeSample(path, kind, megabytes);
  return path;
}

const compareOn = (path, title, jobs, runs) =>
  compare(title, jobs, (job) => runJob('files', job, path, runs));

function onEach(dir, kinds, megabytes, jobs) {
  for (const kind of kinds) {
    compareOn(sample(dir, kind, megabytes), `${megabytes} MB of ${kind}`, jobs);
  }
}

function onSales(dir, jobs) {
  const path = join(dir, 'data');
  writeSales(path, () => false);
  compareOn(path, 'A million rows, no quotes', jobs);
  writeSales(path, (i) => i % 3 === 0);
  compareOn(path, 'A million rows, a third with quotes', jobs);
}

/** Prints one run of each `[job, kind, size]`. */
function once(dir, cases) {
  const rows = cases.map(([job, kind, size]) => {
    const { ms, megabytes } = runJob('files', job, sample(dir, kind, size));
    return [job, `${size} MB of ${kind}`, figure(ms / 1000), figure(megabytes)];
  });
  console.log(table(['One run', 'File', 's', 'Peak MB'], rows));
}

await runSections({
  lines(dir) {
    const jobs = ['for await over readline', 'readLines', 'readLines and reduce', 'readLinesSync'];
    // That is a million lines.
    onEach(dir, ['log', 'accented log'], 64, jobs);
    compareOn(sample(dir, 'log', 64), '64 MB of log, best of five runs in a process', jobs, 5);
  },

  legacy(dir) {
    onEach(dir, ['accented log'], 64, ['readline over latin1', 'readLines of windows-1252']);
  },

  json(dir) {
    onEach(dir, ['json'], 50, ['readline and JSON.parse', 'readJsonLines', 'readJsonLinesSync']);
  },

  gzip(dir) {
    const path = sample(dir, 'log', 100);
    // Elsewhere, since a job's peak memory starts from that of this process.
    execFileSync('gzip', [path]);
    renameSync(`${path}.gz`, path);
    compareOn(path, '100 MB of log, in an archive', ['readline over createGunzip', 'readLines']);
  },

  csv(dir) {
    const ours = ['readCsv and forEach', 'the same, with two columns', 'readCsv', 'readCsvSync'];
    onSales(dir, ['uDSV, streaming objects of strings', ...ours]);
  },

  shapes(dir) {
    const kinds = ['150 columns', 'quoted values', 'rows of two lines'];
    onEach(dir, kinds, 50, ['uDSV, streaming objects of strings', 'readCsv and forEach']);
  },

  peers(dir) {
    onSales(dir, [
      'for await over csv-parse',
      'Papa Parse, header and step',
      'readCsv and forEach',
    ]);
  },

  write(dir) {
    const path = join(dir, 'data');
    const ours = ['writeCsv', 'the same, with columns', 'the same, to a stream', 'writeCsvSync'];
    compareOn(path, 'A million objects as CSV', ['csv-stringify in a pipeline', ...ours]);
    compareOn(path, 'The same as JSON', ['JSON.stringify in a pipeline', 'writeJsonLines']);
  },

  scale(dir) {
    const sized = (job, kind) => [100, 300, 1000].map((size) => [job, kind, size]);
    once(dir, sized('writeCsv over readCsv', 'csv'));
    once(dir, sized('readCsv, two passes', 'csv'));
    once(dir, sized('spool over a stream of lines', 'log'));
  },

  limits(dir) {
    const endless = ['no line break', 'unclosed quote', 'unclosed quote in the header'];
    once(dir, [
      ...[15, 30, 60].map((size) => ['readCsv', 'one value of many lines', size]),
      ['readLines refuses', 'no line break', 1000],
      ...endless.map((kind) => ['readCsv refuses', kind, 1000]),
    ]);
  },
});
