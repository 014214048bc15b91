import { plural } from '../arguments/show.js';
import type { LineSink } from './line-buffer.js';
import { LineCursor } from './line-cursor.js';

/** Gives each line as it is, without its line end. */
export class LinesFormat implements LineSink<string[]> {
  nextLine = 1;

  constructor(
    private readonly tooLong: (line: number, problem: string) => Error,
    protected readonly maxLength: number,
  ) {}

  read(lines: string, items: string[]): void {
    if (lines.length <= this.maxLength && !lines.includes('\r')) {
      // One call finds them all (benchmark "lines").
      const found = lines.split('\n');
      for (let i = 0; i < found.length - 1; i++) items.push(found[i]);
      this.nextLine += found.length - 1;
      return;
    }
    for (const cursor = new LineCursor(lines); cursor.advance(); this.nextLine++) {
      this.checkLength(cursor.end - cursor.start);
      items.push(cursor.line);
    }
  }

  checkLength(length: number): void {
    if (length <= this.maxLength) return;
    const limit = plural(this.maxLength, 'character');
    throw this.tooLong(this.nextLine, `it is longer than ${limit}`);
  }
}
