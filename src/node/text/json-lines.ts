import { LineCursor } from '../../core/text/line-cursor.js';
import { LinesFormat } from '../../core/text/lines.js';
import type { Fault } from '../errors.js';
import type { Format } from './intake.js';
import { BadRow } from './notices.js';

export class JsonLinesFormat extends LinesFormat implements Format<unknown> {
  constructor(
    private readonly fault: Fault,
    maxLength: number,
  ) {
    super(fault, maxLength);
  }

  override read(lines: string, items: unknown[]): void {
    for (const cursor = new LineCursor(lines); cursor.advance(); this.nextLine++) {
      this.checkLength(cursor.end - cursor.start);
      // This also drops the byte-order mark of a second file, which in JSON cannot be data.
      const json = cursor.line.trimStart();
      if (json === '') continue;
      try {
        items.push(JSON.parse(json));
      } catch (error) {
        items.push(badLine(this.fault, this.nextLine, cursor.line, error as Error));
      }
    }
  }
}

function badLine(fault: Fault, line: number, text: string, { message }: Error): BadRow {
  const spread = line === 1 && /^\s*[[{]\s*$|^\s*\[.*[,{]\s*$/.test(text.slice(0, 1000));
  const remedy = spread
    ? 'If the file is one value over many lines, read it whole with JSON.parse'
    : 'Set onError to go on without such lines';
  return new BadRow(fault(line, `it is not JSON (${message}). ${remedy}`, text));
}
