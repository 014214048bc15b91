import { LineCursor } from '../../core/text/line-cursor.js';
import type { Fault } from '../errors.js';
import type { TakeBytes } from '../text/bypass.js';
import type { Format } from '../text/intake.js';
import { Notice } from '../text/notices.js';
import type { RowCheck } from '../text/schema.js';
import type { TableRow } from './header.js';
import type { PlainTaker } from './plain.js';
import { Preamble, type Start } from './preamble.js';
import { Records } from './records.js';
import { isComment, type Settings } from './settings.js';
import { Table } from './table.js';

/** Lines go to the `Preamble` until it has found the dialect, and from then on to the `Table`. */
export class CsvFormat implements Format<TableRow> {
  readonly takeBytes: TakeBytes | undefined;
  private readonly preamble: Preamble;
  private body: { records: Records; table: Table } | undefined = undefined;
  /** Takes what is made of the current lines. */
  private items: (TableRow | Notice)[] = [];

  constructor(
    private readonly fault: Fault,
    private readonly settings: Settings,
    private readonly check: RowCheck | undefined,
    taker?: PlainTaker,
  ) {
    this.takeBytes = taker && ((bytes) => this.offer(bytes, taker));
    this.preamble = new Preamble(settings, fault, (text, line) => this.skip(text, line));
  }

  get nextLine(): number {
    return this.records.nextLine;
  }

  read(lines: string, items: (TableRow | Notice)[], unended = false): void {
    this.items = items;
    if (!this.body) {
      const start = this.preamble.read(lines);
      if (!start) return;
      this.body = this.bodyFrom(start);
      ({ lines } = start);
    }
    const { records, table } = this.body;
    records.feed(lines);
    for (;;) {
      const { plain } = table;
      if (plain) records.takePlain(plain, items);
      const text = records.next();
      if (text === undefined) return;
      const { verdict, spans } = records.quotes;
      table.add({ text, line: records.line, verdict, spans, unended });
    }
  }

  checkLength(length: number): void {
    this.records.checkLength(length);
  }

  preview(start: string): void {
    const { settings } = this;
    if (this.nextLine > settings.skipLines && !isComment(start, settings))
      this.records.preview(start);
  }

  addLineFeed(): void {
    this.records.addLineFeed();
  }

  flush(items: (TableRow | Notice)[]): void {
    this.items = items;
    this.body?.table.flush();
  }

  end(): void {
    this.records.end();
    (this.body?.table ?? this.preamble).end();
  }

  private get records(): Records {
    return (this.body ?? this.preamble).records;
  }

  /** The `taker` has its turn just when `PlainRows` would. */
  private offer(bytes: Buffer, taker: PlainTaker): number {
    const plain = this.body?.table.plain;
    if (!plain || !this.records.quotes.idle) return 0;
    const { length, lines } = taker(bytes, plain.form);
    this.records.nextLine += lines;
    return length;
  }

  private bodyFrom(start: Start): { records: Records; table: Table } {
    const { fault, settings, check } = this;
    const records: Records = new Records(start.dialect, fault, start.line, (text) => {
      const skips = isComment(text, settings);
      if (skips) this.skip(text, records.line);
      return skips;
    });
    const table = new Table(start, fault, check, {
      add: (item) => this.items.push(item),
      skip: (text, line) => this.skip(text, line),
    });
    return { records, table };
  }

  /** Has `onSkip` called for each line of a record, in its turn. */
  private skip(text: string, first: number): void {
    const { onSkip } = this.settings;
    if (!onSkip) return;
    for (let cursor = new LineCursor(`${text}\n`), line = first; cursor.advance(); line++) {
      const skipped = cursor.line;
      const notice = new Notice(() => onSkip(skipped, line));
      if (this.body) this.body.table.addNotice(notice);
      else this.items.push(notice);
    }
  }
}
