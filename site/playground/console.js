import { format, print, show } from './output.js';

const counts = new Map();
const starts = new Map();
let indent = '';

const log = (...values) => print('log', format(...values).replace(/^/gm, indent));
const isObject = (value) => typeof value === 'object' && value !== null;

function table(data, columns) {
  const entries = isObject(data) ? Object.entries(data) : [];
  if (entries.length === 0 || !entries.every(([, row]) => isObject(row))) return log(data);
  const names = columns ?? [...new Set(entries.flatMap(([, row]) => Object.keys(row)))];
  const cell = (row, name) => (name in row ? show(row[name]).replace(/\n */g, ' ') : '');
  const rows = [
    ['(index)', ...names.map(String)],
    ...entries.map(([index, row]) => [index, ...names.map((name) => cell(row, name))]),
  ];
  const widths = rows[0].map((_, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), 0),
  );
  const line = (row) => row.map((text, at) => text.padEnd(widths[at])).join(' | ');
  print('table', rows.map((row) => line(row).trimEnd()).join('\n'));
}

function group(...label) {
  if (label.length > 0) log(...label);
  indent += '  ';
}

function timeLog(label = 'default', ...values) {
  if (!starts.has(label)) return log(`No timer is named '${label}'.`);
  log(`${label}: ${(performance.now() - starts.get(label)).toFixed(1)} ms`, ...values);
}

/** The methods of `console` that print, and those that they depend on. */
export const pageConsole = {
  ...Object.fromEntries(
    ['log', 'info', 'warn', 'error', 'debug', 'trace', 'dirxml'].map((name) => [name, log]),
  ),
  dir: (value) => log(show(value)),
  table,
  assert: (holds, ...values) => void (holds || log('Assertion failed', ...values)),
  group,
  groupCollapsed: group,
  groupEnd: () => void (indent = indent.slice(2)),
  count(label = 'default') {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log(`${label}: ${counts.get(label)}`);
  },
  countReset: (label = 'default') => void counts.delete(label),
  time: (label = 'default') => void starts.set(label, performance.now()),
  timeLog,
  timeEnd(label = 'default') {
    timeLog(label);
    starts.delete(label);
  },
};
