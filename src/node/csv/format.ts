import type { Fault } from '../errors.js';
import type { Format } from '../text/intake.js';
import type { Notice } from '../text/notices.js';
import type { TableRow } from './header.js';
import { Preamble } from './preamble.js';
import { Records } from './records.js';
import { isComment, type Settings } from './settings.js';
import { Table } from './table.js';

/** Lines go to the `Preamble` until it has found the dialect, and from then on to the `Table`. */
export class CsvFormat implements Format<TableRow> {
  private readonly preamble: Preamble;
  private body: { records: Records; table: Table } | undefined = undefined;

  constructor(
    private readonly fault: Fault,
    private readonly settings: Settings,
  ) {
    this.preamble = new Preamble(settings, fault);
  }

  get nextLine(): number {
    return this.records.nextLine;
  }

  read(lines: string, rows: (TableRow | Notice)[], unended = false): void {
    const { fault, preamble, settings } = this;
    if (!this.body) {
      const start = preamble.read(lines);
      if (!start) return;
      this.body = {
        records: new Records(start.dialect, fault, start.line, (line) => isComment(line, settings)),
        table: new Table(start.dialect, fault, preamble.firstLine!),
      };
      ({ lines } = start);
    }
    const { records, table } = this.body;
    records.feed(lines);
    for (;;) {
      if (table.plain) records.takePlain(table.plain, rows);
      const text = records.next();
      if (text === undefined) return;
      const { verdict, spans } = records.quotes;
      table.add({ text, line: records.line, verdict, spans, unended }, rows);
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

  flush(rows: (TableRow | Notice)[]): void {
    this.body?.table.flush(rows);
  }

  end(): void {
    this.records.end();
    if (!this.body) this.preamble.end();
  }

  private get records(): Records {
    return (this.body ?? this.preamble).records;
  }
}
