import { keepsAscii, type StreamDecoder } from '../../core/text/strict-decoder.js';
import { code, option, type Problem, say } from '../advice.js';
import { type Charset, charsetOf, decoderOf } from './charsets.js';
import { GZIP, hasControls, isTar, signatureOf, TAR } from './signatures.js';

const ENCODING = option('encoding');

const UNMARKED: Problem = [
  'it has NUL bytes, so it is binary or UTF-16 without a byte-order mark',
  say`Set ${ENCODING} to "utf-16le" or "utf-16be", or to "utf-8" if the NULs belong there`,
];

const REPLACEMENT = '\ufffd';

/** Turns the blocks of one input into text, or finds out why it is none. */
export class Decoder {
  /** Set when decoding has stopped. The text before the problem has been returned. */
  problem: Problem | undefined = undefined;
  private charset: Charset | undefined = undefined;
  private marked = false;
  /** The first bytes, which are gathered until they tell a signature. */
  private head = Buffer.alloc(0);
  /** The latest character of the first line, until the assumption of UTF-8 has been tested. */
  private probed: string | undefined = undefined;
  /** What is left of a block that had an invalid byte. */
  private invalid: Buffer | undefined = undefined;
  /** Decodes the rest of a line that had one. */
  private lenient: StreamDecoder | undefined = undefined;

  constructor(
    private readonly name: string,
    private encoding: string | undefined,
  ) {}

  decode(bytes: Buffer, last: boolean): string {
    if (!this.charset) return this.begin(bytes, last);
    const text = this.lenient ? this.finishLine(bytes, last) : this.validPart(bytes, last);
    if (!this.hasEarlyNul(text)) return text;
    return this.stop(isTar(this.head) ? TAR : UNMARKED);
  }

  /** Whether the input is known to be UTF-8, so that whole lines may go around the decoder. */
  get isUtf8(): boolean {
    return this.charset !== undefined && this.encoding === 'utf-8' && this.probed === undefined;
  }

  /** Whether the next line can be found after the `problem`. That needs line ends of one byte. */
  get canResume(): boolean {
    return this.invalid !== undefined && keepsAscii(this.encoding!);
  }

  /** Gives the rest of the block. In the line of the `problem`, invalid bytes become U+FFFD. */
  resume(last: boolean): string {
    const bytes = this.invalid!;
    this.problem = this.invalid = undefined;
    this.charset = charsetOf(this.encoding!);
    this.lenient = decoderOf(this.encoding!, { fatal: false, ignoreBOM: true });
    const text = this.decode(bytes, last);
    // The first of these bytes may be sound, and only show that a character was cut short.
    return text.startsWith(REPLACEMENT) ? text : REPLACEMENT + text;
  }

  private begin(bytes: Buffer, last: boolean): string {
    const head = (this.head = Buffer.concat([this.head, bytes]));
    const signature = signatureOf(head, last);
    if (!signature) return '';
    if (signature.start === GZIP) return this.stop(this.packed());
    if (signature.problem) return this.stop(signature.problem);
    this.marked = signature.encoding !== undefined;
    this.encoding = signature.encoding ?? this.encoding;
    if (!this.encoding) this.probed = '';
    this.charset = charsetOf((this.encoding ??= 'utf-8'));
    return this.decode(head.subarray(signature.start.length), last);
  }

  private validPart(bytes: Buffer, last: boolean): string {
    const { text, invalid } = this.charset!(bytes, last);
    if (invalid) {
      this.invalid = bytes.subarray(bytes.length - invalid.length);
      this.problem = this.invalidBytes();
    }
    return text;
  }

  private finishLine(bytes: Buffer, last: boolean): string {
    const end = bytes.findIndex((byte) => byte === 0x0a || byte === 0x0d) + 1;
    if (end === 0) return this.lenient!.decode(bytes, { stream: !last });
    const text = this.lenient!.decode(bytes.subarray(0, end));
    this.lenient = undefined;
    return text + this.validPart(bytes.subarray(end), last);
  }

  /** UTF-16 is often valid UTF-8 too, but in any script it has a NUL beside its first line end. */
  private hasEarlyNul(text: string): boolean {
    if (this.probed === undefined || text === '') return false;
    const found = /\0|[\r\n][^\0]/.exec(this.probed + text)?.[0];
    this.probed = found ? undefined : text.at(-1);
    return found === '\0';
  }

  /** An async reader has unpacked one layer by now. */
  private packed(): Problem {
    const twin = this.name.replace(/Sync$/, '');
    return twin === this.name
      ? [
          'it is a gzip file inside another',
          say`Read it through ${code('createGunzip()')} from node:zlib`,
        ]
      : ['it is a gzip file, not text', say`Read it with ${code(`${twin}()`)}, which unpacks it`];
  }

  private invalidBytes(): Problem {
    const problem = `its bytes are not valid ${this.encoding}`;
    if (this.marked) {
      return [
        problem,
        say`Its byte-order mark overrides the ${ENCODING} option, so the file has to be mended`,
      ];
    }
    // A legacy encoding would take any bytes, and give rubbish.
    if (this.encoding === 'utf-8' && hasControls(this.head)) {
      return [
        `${problem}, and it has control bytes, so it may be binary`,
        say`If it is text, set ${ENCODING} to the one it was saved in`,
      ];
    }
    return [
      problem,
      say`Set ${ENCODING} to the one it was saved in, such as "windows-1252" or "shift_jis"`,
    ];
  }

  private stop(problem: Problem): string {
    this.problem = problem;
    this.invalid = undefined;
    return '';
  }
}
