import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const median = (values) => values.toSorted((x, y) => x - y)[values.length >> 1];

/** Runs a program to its end, and returns the JSON that it prints. */
export const jsonFrom = (command, args) =>
  JSON.parse(execFileSync(command, args, { stdio: ['ignore', 'pipe', 'inherit'] }));

/** A figure with about three significant digits, or a dash for none. */
export const figure = (value) =>
  Number.isFinite(value) ? value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0) : '–';

export function table(header, rows) {
  const rule = header.map((_, i) => (i === 0 ? '---' : '--:'));
  return [header, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n') + '\n';
}
