import { formatWithOptions, inspect } from 'node-inspect-extracted';

const MOST_LINES = 200;
const MOST_CHARACTERS = 10_000;
const PRINT = { depth: 6, breakLength: 90, compact: 6 };

export const show = (value) => (value instanceof Error ? String(value) : inspect(value, PRINT));

/** An error shows without its stack, which names no file of the reader's and in Firefox no message. */
export const format = (...values) =>
  formatWithOptions(
    PRINT,
    ...values.map((value) => (value instanceof Error ? show(value) : value)),
  );

let lines = 0;

export function clearOutput() {
  lines = 0;
}

/** Posts a line of output to the page. */
export function print(kind, whole, line) {
  const text = whole.length > MOST_CHARACTERS ? `${whole.slice(0, MOST_CHARACTERS)}…` : whole;
  lines++;
  if (lines <= MOST_LINES) postMessage({ kind, text, line });
  else if (lines === MOST_LINES + 1) {
    postMessage({ kind: 'note', text: `Only the first ${MOST_LINES} lines are shown.` });
  }
}
