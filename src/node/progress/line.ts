import { grouped } from '../../async/ledger/table.js';

/** How far a job has come. What is not known is left out. */
export interface Status {
  readonly label?: string | undefined;
  readonly count: number;
  readonly total?: number | undefined;
  /** From 0 to 1. */
  readonly share?: number | undefined;
  readonly seconds: number;
  /** In items a second. */
  readonly speed?: number | undefined;
  readonly secondsLeft?: number | undefined;
  readonly failed?: number;
  readonly dropped?: number;
  readonly replayed?: number;
}

/** The cells of the bar. They do not follow the text beside them, so that the bar stands still. */
const cellsFor = (width: number): number => (width >= 110 ? 30 : width >= 75 ? 16 : 8);

interface Part {
  readonly text: string | undefined;
  /** Where there is no room, the part of the highest rank goes first. */
  readonly rank: number;
}

/** The line for a terminal, at most `width` columns wide. */
export function barLine(status: Status, width: number): string {
  const { share } = status;
  const cells = cellsFor(width);
  const bar =
    share === undefined ? undefined : '█'.repeat(Math.floor(cells * share)).padEnd(cells, '░');
  const label = status.label && cut(printable(status.label), Math.floor(width / 3));
  let parts = [{ text: label, rank: 3 }, { text: bar, rank: 5 }, ...partsOf(status, true)].filter(
    ({ text }) => text,
  );
  const line = (): string => parts.map(({ text }) => text).join('  ');
  for (let rank = 8; rank > 0 && widthOf(line()) > width; rank--) {
    parts = parts.filter((part) => part.rank < rank);
  }
  return cut(line(), width);
}

/** The line for a file or a pipe. */
export function plainLine(status: Status): string {
  const parts = partsOf(status, false).flatMap(({ text }) => text ?? []);
  return `${status.label ? `${printable(status.label)}: ` : ''}${parts.join(', ')}`;
}

/** If they are `steady`, the parts are padded to the width that they are going to have. */
function partsOf(status: Status, steady: boolean): Part[] {
  const { count, total, share, seconds, speed, secondsLeft } = status;
  const pad = (text: string, width: number): string => (steady ? text.padStart(width) : text);
  const of = total === undefined ? '' : grouped(total);
  const tally = (what: 'failed' | 'dropped' | 'replayed'): string | undefined =>
    status[what] ? `${grouped(status[what])} ${what}` : undefined;
  return [
    { text: share === undefined ? undefined : pad(`${Math.floor(100 * share)}%`, 4), rank: 0 },
    {
      text: of ? `${pad(grouped(count), of.length)}/${of}` : grouped(count),
      rank: share === undefined ? 0 : 4,
    },
    { text: clock(seconds), rank: 7 },
    { text: speed ? pad(speedOf(speed), 6) : undefined, rank: 6 },
    {
      text: secondsLeft === undefined ? undefined : `${clock(Math.ceil(secondsLeft))} left`,
      rank: 2,
    },
    { text: tally('failed'), rank: 1 },
    { text: tally('dropped'), rank: 1 },
    { text: tally('replayed'), rank: 8 },
  ];
}

function clock(seconds: number): string {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (n: number): string => String(n).padStart(2, '0');
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(Math.floor(seconds) % 60)}`;
}

function speedOf(perSecond: number): string {
  const short = (n: number): string => n.toFixed(n < 9.95 ? 1 : 0);
  if (perSecond >= 999_500) return `${short(perSecond / 1e6)}M/s`;
  if (perSecond >= 999.5) return `${short(perSecond / 1e3)}k/s`;
  if (perSecond >= 1) return `${short(perSecond)}/s`;
  return perSecond >= 1 / 60 ? `${short(perSecond * 60)}/min` : `${short(perSecond * 3600)}/h`;
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu, ' ');
}

/** Never too few columns: a character that may be wide counts as two. */
function widthOf(text: string): number {
  return text.length + (text.match(/(?![█░…])[\u1100-\ud7ff\ue000-\uffff]/g)?.length ?? 0);
}

function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const characters = [...text].slice(0, Math.max(width, 0));
  while (characters.length > 0 && widthOf(characters.join('')) >= width) characters.pop();
  return `${characters.join('')}…`;
}
