import type { PlainForm } from '../../node/internal.js';
import { progress } from '../progress.js';
import type { Column } from './columns.js';
import type { Comparison } from './comparison.js';
import { Cutter, NOT_PLAIN } from './cutter.js';
import { Hasher } from './hash.js';
import { Packer } from './packer.js';
import { Piles } from './piles.js';
import type { PackedRecords } from './records.js';
import type { Sheet } from './sheet.js';

/** The rows of a sheet, on piles by the hash of their key. */
export interface Dealt {
  readonly sheet: Sheet;
  readonly piles: Piles;
  /** How many rows there are. */
  readonly size: number;
  /** How many of their values `--null` has made empty. */
  readonly emptied: number;
}

export async function deal(
  sheets: readonly Sheet[],
  columns: readonly Column[],
  comparison: Comparison,
): Promise<Dealt[]> {
  const [old, fresh] = sheets.map(({ file }) => file);
  const size = old.size + fresh.size;
  // An earlier pass has looked for the columns.
  old.position = fresh.position = 0;
  const count = progress.of('reading both', () => (old.position + fresh.position) / size);
  const hasher = new Hasher(comparison, 'key');
  const tables = [];
  for (const [side, sheet] of sheets.entries()) {
    const places = columns.map(({ places }) => places[side]);
    const packer = new Packer(sheet, places, comparison);
    const dealer = new Dealer(sheet, packer, hasher, new Piles(size), count);
    tables.push(await dealer.deal());
  }
  return tables;
}

/** Reads a sheet once. Plain records never become strings, and the parser has all others. */
class Dealer {
  private size = 0;
  private cutter: Cutter | undefined = undefined;

  constructor(
    private readonly sheet: Sheet,
    private readonly packer: Packer,
    private readonly hasher: Hasher,
    private readonly piles: Piles,
    private readonly count: (more: number) => void,
  ) {}

  async deal(): Promise<Dealt> {
    const { sheet, packer, piles } = this;
    const rows = sheet.rows((bytes, form) => this.takePlain(bytes, form));
    const reading = rows.forEach((row) => {
      this.add(packer.fromRow(row));
      this.count(1);
    });
    await reading.catch(sheet.fail);
    piles.finish();
    return { sheet, piles, size: this.size, emptied: packer.emptied };
  }

  private takePlain(bytes: Buffer, form: PlainForm): { length: number; lines: number } {
    // In a record of another width, the sheet has stray values to look for, or some to fill in.
    const cutter = form.width === this.sheet.names.length && (this.cutter ??= Cutter.of(form));
    if (!cutter) return { length: 0, lines: 0 };
    cutter.feed(bytes);
    const { packer, size } = this;
    let length = 0;
    let lines = 0;
    for (let next; (next = cutter.cut(length)) !== NOT_PLAIN; length = next) {
      this.add(packer.fromRecord(cutter.records));
      lines += cutter.lines;
    }
    this.count(this.size - size);
    return { length, lines };
  }

  private add(records: PackedRecords): void {
    this.piles.add(records, 0, this.hasher.of(records, 0));
    this.size++;
  }
}
