import stringWidth from 'string-width';

/** `Intl.Segmenter`, which string-width uses, takes time in the square of a text's length. */
const PIECE = 256;

const graphemes = new Intl.Segmenter();

/** How many columns of a terminal `text` takes. */
export function widthOf(text: string): number {
  let [width, start] = [0, 0];
  while (text.length - start > PIECE) {
    const piece = text.slice(start, start + PIECE);
    // The last character may go on, and its last unit may be half of a pair.
    const length = graphemes.segment(piece).containing(PIECE - 2)!.index || PIECE;
    width += stringWidth(piece.slice(0, length));
    start += length;
  }
  return width + stringWidth(text.slice(start));
}
