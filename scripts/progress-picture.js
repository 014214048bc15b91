// Draws docs/progress.svg: a real job on a pseudo-terminal, half way and at its end.
import { writeFileSync } from 'node:fs';
import { onTerminal } from '../test/support/terminal.js';

const JOB = `
  import { setTimeout as sleep } from 'node:timers/promises';
  import { batched, range } from 'reiterate/async';
  import { progress } from 'reiterate/node';

  const enrich = async (id) => ((await sleep(40), id % 333) ? id : Promise.reject(new Error('refused')));
  const orders = progress(range(1, 2001), { label: 'orders' })
    .filter((id) => id % 5 > 0)
    .map(enrich, { concurrency: 8, onError() {} });
  await batched(orders, 100).forEach(() => sleep(30));`;

const [CELL, LINE, MARGIN, COLUMNS] = [8.4, 20, 16, 80];

const { frames, screen } = await onTerminal(JOB, { columns: COLUMNS });
const midway = frames.find((frame) => parseInt(/\d+%/.exec(frame)) >= 55);
const lines = ['# While it runs', midway, '', '# At the end', ...screen.slice(0, -1)];

const texts = lines.flatMap((line, i) => {
  const place = `x="${MARGIN}" y="${MARGIN + LINE * (i + 0.7)}" textLength="${(line.length * CELL).toFixed(1)}"`;
  const fill = line.startsWith('#') ? '#8b949e' : '#e6edf3';
  return line ? `<text ${place} fill="${fill}">${line.replaceAll(' ', '\u00a0')}</text>` : [];
});
const [width, height] = [COLUMNS * CELL + 2 * MARGIN, lines.length * LINE + 2 * MARGIN];
writeFileSync(
  new URL('../docs/progress.svg', import.meta.url),
  [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="ui-monospace, Menlo, Consolas, monospace" font-size="14">`,
    `<rect width="${width}" height="${height}" rx="8" fill="#0d1117"/>`,
    ...texts,
    '</svg>\n',
  ].join('\n'),
);
console.log(lines.join('\n'));
