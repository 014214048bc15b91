// The errors for columns that cannot be paired.
import { spelledOut } from '../output.js';
import type { Sheet } from './sheet.js';

/** `sheet` has `count` columns of that name. */
export function notOne(sheet: Sheet, name: string, count: number, ...advice: string[]): Error {
  const problem = `${sheet.file.name} must have one column ${spelledOut(name)}, got ${count}`;
  const header = sheet.isSparse
    ? `Its keys are ${listOf(sheet.names)}`
    : `Its header is ${listOf(sheet.names)}. If that is a title, set --${sheet.side}-skip`;
  return new Error([problem, ...advice, ...(count === 0 ? [header] : [])].join('. '));
}

/** `lone` has for each sheet the names that the other lacks. */
export function columnsDiffer(sheets: readonly Sheet[], lone: readonly string[][]): Error {
  const [gone, added] = lone;
  const all = lone.flat();
  const only = sheets.flatMap(({ file }, side) =>
    lone[side].length > 0 ? `Only ${file.name} has ${listOf(lone[side])}` : [],
  );
  const renames = gone
    .slice(0, added.length)
    .map((name, i) => `--rename ${forShell(`${name}=${added[i]}`)}`);
  return notOne(
    sheets[gone.length > 0 ? 1 : 0],
    all[0],
    0,
    ...only,
    `Leave ${all.length > 1 ? 'them' : 'it'} out with --common or --ignore ${forShell(all.join())}, or name the others with --columns`,
    ...(renames.length > 0 ? [`If only the names have changed, set ${renames.join(' ')}`] : []),
  );
}

export function listOf(names: readonly string[]): string {
  return `[${names.map(spelledOut).join()}]`;
}

function forShell(word: string): string {
  return /^[\w.,=-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
