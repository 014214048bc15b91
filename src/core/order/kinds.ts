/** The kind of the snapshot keys seen so far and, of arrays, the kind at each place. */
export class KeyKinds {
  private kind: string | undefined = undefined;
  /** The whole key that was first to have something at this place. */
  private example: unknown = undefined;
  private readonly parts: KeyKinds[] = [];

  /**
   * Notes a key, and gives an earlier one that has another kind at some place. While there has been
   * none, any two keys can be compared.
   */
  clash(key: unknown, part = key): unknown {
    const kind = Array.isArray(part) ? 'array' : typeof part === 'bigint' ? 'number' : typeof part;
    this.example ??= key;
    if ((this.kind ??= kind) !== kind) return this.example;
    if (!Array.isArray(part)) return undefined;
    for (let i = 0; i < part.length; i++) {
      const earlier = (this.parts[i] ??= new KeyKinds()).clash(key, part[i]);
      if (earlier !== undefined) return earlier;
    }
    return undefined;
  }
}
