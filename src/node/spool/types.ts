import type { AsyncCache } from '../../async/replay/cache.js';
import type { Cache } from '../../sync/replay/cache.js';

/**
 * How a spool stores items that are not plain data. Both functions are sync.
 *
 * @example
 * const codec: Codec<URL> = {
 *   encode: (url) => new TextEncoder().encode(url.href),
 *   decode: (bytes) => new URL(new TextDecoder().decode(bytes)),
 * };
 * using links = spoolSync([new URL('file:///notes.txt')], { codec });
 * links.map((url) => url.pathname).toArray(); // => ['/notes.txt']
 */
export interface Codec<T> {
  /** The bytes are copied at once, so the same buffer may be used for the next item. */
  encode(item: T): Uint8Array;
  /** The bytes are a copy, which the item may keep. */
  decode(bytes: Uint8Array): T;
}

/**
 * The options of `spool` and `spoolSync`.
 *
 * @example
 * const small: SpoolOptions<number> = { memory: 1024 * 1024 };
 * using numbers = spoolSync(range(3), small);
 * numbers.toArray(); // => [0, 1, 2]
 */
export interface SpoolOptions<T> {
  /** How many bytes are kept in memory before they go to a file. The default is 32 MiB. */
  memory?: number | undefined;
  /** The folder for that file. The default is `os.tmpdir()`. */
  dir?: string | URL | undefined;
  /** Needed for items that are not plain data. */
  codec?: Codec<T> | undefined;
}

/**
 * A cache whose items may be on disk.
 *
 * @example
 * using letters: Spool<string> = spoolSync(iter('abc'));
 * letters.take(2).toArray();
 * [letters.size, letters.complete]; // => [2, false]
 */
export interface Spool<T> extends Cache<T> {
  /**
   * Closes the source, and frees the memory and the file. From then on every unfinished or new pass
   * throws.
   *
   * @example
   * const letters = spoolSync('abc');
   * letters.close();
   * letters.toArray(); // throws ConsumedError
   */
  close(): void;
}

/**
 * An async cache whose items may be on disk.
 *
 * @example
 * await using letters: AsyncSpool<string> = spool(iter('abc'));
 * await letters.toArray();
 * [letters.size, letters.complete]; // => [3, true]
 */
export interface AsyncSpool<T> extends AsyncCache<T> {
  /**
   * Closes the source, and frees the memory and the file. From then on every unfinished or new pass
   * throws.
   *
   * @example
   * const letters = spool('abc');
   * await letters.close();
   * await letters.toArray(); // throws ConsumedError
   */
  close(): Promise<void>;
}
