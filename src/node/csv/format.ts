import type { Fault } from '../errors.js';
import type { Format } from '../text/intake.js';
import { LineCursor } from '../text/line-cursor.js';
import type { Dialect } from './dialect.js';
import { Place } from './place.js';
import { Preamble } from './preamble.js';
import { readRecords } from './records.js';
import type { Settings } from './settings.js';
import { type Row, Table } from './table.js';

/** Lines go to the `Preamble` until it has found the dialect, and from then on to the `Table`. */
export class CsvFormat implements Format<Row> {
  private readonly place: Place;
  private readonly preamble: Preamble;
  private dialect: Dialect | undefined = undefined;
  private table: Table | undefined = undefined;

  constructor(
    fault: Fault,
    private readonly settings: Settings,
  ) {
    this.place = new Place(fault, settings.maxLength);
    this.preamble = new Preamble(settings, this.place);
  }

  get nextLine(): number {
    let { line } = this.place;
    for (const cursor = new LineCursor(this.place.pending); cursor.advance();) line++;
    return line;
  }

  read(lines: string, rows: Row[]): void {
    if (!this.dialect) {
      const start = this.preamble.read(lines);
      if (!start) return;
      ({ dialect: this.dialect, lines } = start);
    }
    readRecords(lines, this.dialect, this.place, (values) => {
      if (!this.table) {
        this.table = new Table(this.settings, this.place, values);
        if (this.settings.header === true) return;
      }
      rows.push(this.table.row(values));
    });
  }

  checkLength(length: number): void {
    this.place.checkLength(length);
  }

  addLineFeed(): void {
    if (this.place.pending) this.place.hold('\n');
  }

  end(): void {
    if (this.place.pending) throw this.place.error('a quote is opened and never closed');
    if (!this.dialect) this.preamble.end();
  }
}
