import { LineCursor } from '../../core/text/line-cursor.js';
import { LinesFormat } from '../../core/text/lines.js';
import { code, option, type Problem, say } from '../advice.js';
import type { Fault } from '../errors.js';
import type { Format } from './intake.js';
import { tooLongIn } from './lines.js';
import { BadRow } from './notices.js';
import type { RowCheck } from './schema.js';

const GO_ON = say`Set ${option('onError')} to go on without such lines`;

/** The most CRs that one line may have as white space. */
const MAX_PIECES = 2 ** 16;

/**
 * A lone CR is white space in JSON, and yet some files end their lines with it. So a CR ends the
 * line after a whole value. After anything else, the pieces are held until an LF or the file tells.
 */
export class JsonLinesFormat extends LinesFormat implements Format<unknown> {
  private held: string[] = [];
  private heldLength = 0;
  /** Whether the last of the held pieces that is not blank is a whole value. */
  private heldValue = false;
  /** Whether a CR has ended a line since the last LF. */
  private crEndsLines = false;
  /** Set if the line under way has invalid bytes. */
  private damage: Problem | undefined = undefined;

  constructor(
    private readonly fault: Fault,
    maxLength: number,
    private readonly check: RowCheck | undefined,
  ) {
    super(tooLongIn(fault), maxLength);
  }

  override read(lines: string, items: unknown[], unended = false): void {
    for (const cursor = new LineCursor(lines); cursor.advance();) {
      this.checkLength(cursor.end - cursor.start);
      const { line } = cursor;
      const atCr = lines.charCodeAt(cursor.next - 1) === 0x0d;
      if (this.damage) this.addDamaged(line, items);
      else if (this.held.length > 0 || (atCr && !this.crEndsLines)) this.addPiece(line, items);
      else this.add(line, items);
      if (!atCr && !unended) this.addLineFeed(items);
    }
  }

  addLineFeed(items: unknown[]): void {
    if (this.held.length > 0) this.release(items, !this.held.slice(1).every(isBlank));
    this.crEndsLines = false;
  }

  spoil(problem: Problem): void {
    this.damage = problem;
  }

  flush(items: unknown[]): void {
    if (this.held.length > 0) this.release(items, isJson(this.held.join('\r')));
  }

  private add(text: string, items: unknown[]): void {
    const line = this.nextLine++;
    // This also drops the byte-order mark of a second file, which in JSON cannot be data.
    const json = text.trimStart();
    if (json === '') return;
    try {
      const value: unknown = JSON.parse(json);
      items.push(this.check ? this.check(value, line, text) : value);
    } catch (error) {
      items.push(new BadRow(this.fault(line, notJson(line, text, error as Error), text)));
    }
  }

  private addPiece(text: string, items: unknown[]): void {
    const { held } = this;
    if (held.length === 0 && isBlank(text)) return this.add(text, items);
    const isValue = isJson(text);
    // No JSON has two values in a row.
    const areLines = isValue && (held.length === 0 || this.heldValue);
    if (!isBlank(text)) this.heldValue = isValue;
    held.push(text);
    this.heldLength += text.length + 1;
    if (areLines || held.length > MAX_PIECES || this.heldLength > this.maxLength + 1) {
      this.release(items, false);
    }
  }

  /** Takes the held pieces for one line, or each for a line. */
  private release(items: unknown[], asOne: boolean): void {
    for (const text of asOne ? [this.held.join('\r')] : this.held) this.add(text, items);
    this.held = [];
    this.heldLength = 0;
    this.crEndsLines = true;
  }

  private addDamaged(text: string, items: unknown[]): void {
    const damage = this.damage!;
    this.damage = undefined;
    this.release(items, false);
    // Text in another encoding is still JSON, and a line that was torn is not.
    const problem: Problem = isJson(text)
      ? damage
      : [damage[0], 'It is not JSON either, so it may have been torn', GO_ON];
    items.push(new BadRow(this.fault(this.nextLine++, problem, text)));
  }
}

function isBlank(text: string): boolean {
  return text.trim() === '';
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text.trimStart());
    return true;
  } catch {
    return false;
  }
}

function notJson(line: number, text: string, { message }: Error): Problem {
  const spread = line === 1 && /^\s*[[{]\s*$|^\s*\[.*[,{]\s*$/.test(text.slice(0, 1000));
  const whole = say`If the file is one value over many lines, read it whole with ${code('JSON.parse')}`;
  return [`it is not JSON (${message})`, spread ? whole : GO_ON];
}
