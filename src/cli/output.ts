import { WriteStream } from 'node:tty';
import type { AsyncSource } from '../async/index.js';
import { writeLines } from '../node/index.js';

/** What a terminal would obey and not show: controls, and the marks that reorder or break a line. */
const UNSEEN = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

export function visible(text: string): string {
  return text.replace(UNSEEN, spell);
}

/** Spells a character as JSON does, so JSON stays JSON. */
export function spell(mark: string): string {
  return mark.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function quote(value: unknown): string {
  return visible(JSON.stringify(value));
}

/** Nobody compares a longer value by eye, and spelling it would take many times its memory. */
export const LEGIBLE = 2 ** 16;

/** What takes no room, or looks like a plain space. */
const HIDDEN = /(?![ \u3000])[\p{DI}\p{Zs}]/gu;

/** `quote`, for a value that has to be told from another which looks like it. */
export function spelledOut(value: string): string {
  if (value.length > LEGIBLE || !/\P{ASCII}/u.test(value)) return quote(value);
  // A letter and its accent look like the one character that has both.
  const spellDecomposed = (letter: string): string =>
    letter === letter.normalize() ? letter : letter.replace(/\P{ASCII}/gu, spell);
  return quote(value)
    .replace(HIDDEN, spell)
    .replace(/\P{M}\p{M}+/gu, spellDecomposed);
}

const COLOURS = { red: 31, green: 32, yellow: 33, cyan: 36 };

export type Colour = keyof typeof COLOURS;

// An empty NO_COLOR is not set, says its convention. Some versions of Node take it for set.
const { NO_COLOR, ...otherwise } = process.env;
const colourful =
  process.stdout.isTTY &&
  WriteStream.prototype.hasColors.call(process.stdout, 16, NO_COLOR ? process.env : otherwise);

/** For standard output. */
export function paint(colour: Colour, text: string): string {
  return colourful ? `\x1b[${COLOURS[colour]}m${text}\x1b[39m` : text;
}

export async function print(
  lines: AsyncSource<string>,
  stream: NodeJS.WriteStream = process.stdout,
): Promise<void> {
  await writeLines(stream, lines);
}

export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}
