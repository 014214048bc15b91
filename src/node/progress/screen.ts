type Write = NodeJS.WriteStream['write'];

/** The ms between two drawings of a line. */
export const FRAME = 100;

const ERASE = '\r\x1b[K';
const UP = '\x1b[A\x1b[K';
const LF = 10;
/** A colour may be switched off after the end of a line. */
// eslint-disable-next-line no-control-regex
const LINE_END = /\n(\x1b\[[\d;]*m)*$/;

export function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}

/**
 * The last lines of the terminal on standard error, which are drawn over and over. While there are
 * any, whatever the process writes to the terminal goes above them. The cursor is never hidden, so a
 * signal that ends the process leaves nothing to restore.
 */
class Screen {
  private readonly lines = new Map<object, string>();
  /** How many lines are on the terminal now. */
  private drawn = 0;
  /** True while the process has written a part of a line, which the next drawing would erase. */
  private isMidLine = false;
  /** True while this class writes. */
  private isDrawing = false;
  private readonly watched = new WeakSet<Write>();
  private restore: (() => void)[] = [];

  /** How long a line may be. One that wraps could not be replaced, and Ctrl-C adds `^C`. */
  get width(): number {
    return (process.stderr.columns || 80) - 3;
  }

  /** Shows `line` in place of the last one of `owner`. */
  show(owner: object, line: string): void {
    if (this.lines.get(owner) === line) return;
    if (this.lines.size === 0) this.watch();
    this.lines.set(owner, line);
    this.draw();
  }

  /** Takes away the line of `owner`, and leaves `text` in its place for good. */
  remove(owner: object, text = ''): void {
    if (!this.lines.delete(owner) && !text) return;
    if (text && this.isMidLine) {
      this.write('\n');
      this.isMidLine = false;
    }
    this.draw(text);
    if (this.lines.size > 0) return;
    this.isMidLine = false;
    for (const restore of this.restore.splice(0)) restore();
  }

  private draw(above = ''): void {
    if (this.isMidLine) return;
    const lines = [...this.lines.values()].slice(0, Math.max((process.stderr.rows || 24) - 1, 1));
    this.replace(above + lines.join('\n'), lines.length);
  }

  private replace(text: string, drawn: number): void {
    const erase = ERASE + UP.repeat(Math.max(this.drawn - 1, 0));
    this.drawn = drawn;
    this.write(erase + text);
  }

  private write(text: string): void {
    this.isDrawing = true;
    try {
      process.stderr.write(text);
    } finally {
      this.isDrawing = false;
    }
  }

  private watch(): void {
    for (const stream of [process.stdout, process.stderr]) {
      // eslint-disable-next-line @typescript-eslint/unbound-method
      const { write } = stream;
      if (!stream.isTTY || this.watched.has(write)) continue;
      const isOwn = Object.hasOwn(stream, 'write');
      const watching = ((...args: Parameters<Write>) =>
        this.around(args[0], () => write.apply(stream, args))) as Write;
      this.watched.add((stream.write = watching));
      this.restore.push(() => {
        // Somebody else's wrapper may stand on this one, which then only hands on.
        if (stream.write !== watching) return;
        if (isOwn) stream.write = write;
        else Reflect.deleteProperty(stream, 'write');
      });
    }
  }

  private around(chunk: string | Uint8Array, write: () => boolean): boolean {
    if (this.isDrawing || this.lines.size === 0 || !chunk?.length) return write();
    if (this.drawn > 0) this.replace('', 0);
    const result = write();
    this.isMidLine =
      typeof chunk === 'string' ? !LINE_END.test(chunk.slice(-32)) : chunk.at(-1) !== LF;
    this.draw();
    return result;
  }
}

export const screen = /* @__PURE__ */ new Screen();
