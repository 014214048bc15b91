import { Rope } from './rope.js';

/** How much of an unfinished line is previewed. It leaves room to copy that much. */
const PREVIEW = 8 * 2 ** 20;

/** Finds the items in whole lines, and adds them to a list of type `L`. */
export interface LineSink<L> {
  /**
   * Takes one or more lines, each with its line end, which for an `unended` last line is made up.
   * Items added before a throw are kept.
   */
  read(lines: string, items: L, unended?: boolean): void;
  /** Throws if a line of which this much has arrived is too long already. */
  checkLength(length: number): void;
  /** Sees the start of a very long line, and throws if the rest is not worth waiting for. */
  preview?(start: string): void;
  /** The CR that ended the last line has turned out to be half of a CRLF. */
  addLineFeed?(items: L): void;
}

/** Takes a text in pieces that are cut anywhere, and passes it on in whole lines. */
export class LineBuffer<L> {
  /** The text after the last line end. */
  private readonly tail = new Rope();
  private afterCr = false;

  constructor(private readonly sink: LineSink<L>) {}

  /** Searches only the new text, which keeps the time linear however long a line is. */
  write(text: string, items: L): void {
    if (text === '') return;
    const { sink, tail } = this;
    if (this.afterCr && text.startsWith('\n')) {
      sink.addLineFeed?.(items);
      text = text.slice(1);
    }
    this.afterCr = text.endsWith('\r');
    let cut = text.lastIndexOf('\n') + 1;
    if (text.includes('\r', cut)) cut = text.lastIndexOf('\r') + 1;
    if (cut > 0) {
      // Before the pieces are joined, which doubles their memory.
      if (tail.length > 0) sink.checkLength(tail.length + text.search(/[\r\n]/));
      // `+` would give a string that points to its parts, and is slower to cut (benchmark "csv").
      sink.read([tail.take(), text.slice(0, cut)].join(''), items);
    }
    if (cut === text.length) return;
    const wasShort = tail.length < PREVIEW;
    tail.add(text.slice(cut));
    sink.checkLength(tail.length);
    if (wasShort && tail.length >= PREVIEW) sink.preview?.(tail.text);
  }

  /** The text is over. A last line that lacks its line end is given one. */
  end(items: L): void {
    if (this.tail.length > 0) this.sink.read(`${this.tail.take()}\n`, items, true);
  }
}
