/** `code` with each `[position, text]` put in. Texts at one position keep their order. */
export function inserted(code, insertions) {
  return insertions
    .toSorted(([a], [b]) => a - b)
    .reduceRight((text, [at, added]) => text.slice(0, at) + added + text.slice(at), code);
}
