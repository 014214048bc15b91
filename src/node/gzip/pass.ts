import type { BasePass } from '../../async/passes/base.js';
import { Stage } from '../../async/passes/stage.js';
import { ignore } from '../../async/passes/protocol.js';
import { bytesOf } from '../input/check.js';
import { GZIP } from '../text/signatures.js';
import { ByteReader } from './byte-reader.js';
import { unpack } from './members.js';

/** The chunks of its source, unpacked if they are gzip. Plain ones go through without a wait. */
export class UnpackPass extends Stage<Uint8Array, Uint8Array> {
  private plain = false;
  private archive: ByteReader | undefined = undefined;
  private unpacked: AsyncGenerator<Uint8Array, void> | undefined = undefined;

  constructor(
    private readonly name: string,
    chunks: BasePass<Uint8Array>,
  ) {
    super(chunks);
    // Not awaited: a generator that waits for the source answers only once that is closed.
    this.onStop(() => void this.unpacked?.return().catch(ignore));
  }

  /** About how many bytes of the source make one that is given. */
  get ratio(): number {
    return this.archive?.ratio ?? 1;
  }

  item(chunk: Uint8Array): void {
    if (this.plain) return this.emit(chunk);
    let bytes;
    try {
      bytes = bytesOf(this.name, chunk);
    } catch (error) {
      return this.fail(error);
    }
    if (bytes[0] === GZIP.charCodeAt(0)) {
      this.unpacked = unpack((this.archive = new ByteReader(this.name, bytes, this.source)));
    } else if (bytes.length > 0) {
      this.plain = true;
      return this.emit(bytes);
    }
    this.advance();
  }

  protected override step(): void {
    if (!this.unpacked) return super.step();
    this.unpacked.next().then(
      (result) => (result.done ? this.end() : this.emit(result.value)),
      (error) => this.fail(error),
    );
  }
}
