/** A plugin for markdown-it, which links the types in a fence `ts signature Name=/address ...`. */
export function signatureFences(markdown) {
  const plain = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, ...rest) => {
    const [, mark, ...pairs] = tokens[index].info.split(' ');
    if (mark !== 'signature') return plain(tokens, index, ...rest);
    const links = new Map(pairs.map((pair) => pair.split('=')));
    tokens[index].info = 'ts';
    return plain(tokens, index, ...rest)
      .replace('class="', 'class="signature ')
      .replace(/<[^>]*>|\w+/g, (word) =>
        links.has(word) ? `<a href="${links.get(word)}">${word}</a>` : word,
      );
  };
}
