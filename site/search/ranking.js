// VitePress sends each of these functions to the browser as text, so none may use an outer name.

export const miniSearch = {
  options: {
    tokenize: (text) => text.split(/[^\p{L}\p{N}]+/u),
    /** Drops small words, and cuts endings: "retry", "retries" and "retried" are one term. */
    processTerm(word) {
      const term = word.toLowerCase();
      if (/^(an?|and|the|to|of|in|on|for|with|how|do|i|is|it|my)$/.test(term)) return null;
      return term.replace(/(?<=.{3})(ies|ied|ing|es|ed|e|y|(?<!s)s)$/, '');
    },
  },
  searchOptions: {
    /** Words in a row may be a name: "rate limit" also looks for `rateLimit`. */
    tokenize: (text) => {
      const words = text.match(/[\p{L}\p{N}]+/gu) ?? [];
      return words.length > 1 ? [...words, words.join('')] : words;
    },
    boost: { title: 4, text: 2, titles: 0.3 },
    prefix: (term) => term.length > 2,
    fuzzy: (term) => term.length > 3 && 0.2,
    weights: { prefix: 0.15, fuzzy: 0.05 },
    // A long section that uses a word often is about it.
    bm25: { k: 3, b: 0.5, d: 0.2 },
    /** An export's very name comes first. Then the guide, its subfolders and the lint rules. */
    boostDocument: (id, term, { title, titles }) => {
      if (id.startsWith('/docs/rules/')) return 0.2;
      if (/^\/docs\/.*\//.test(id)) return 0.5;
      // A word that only the README's map has for a page yields to a section about that word.
      const [own, purpose] = title.toLowerCase().split(': ');
      const isMapped = titles.length === 0 && purpose?.includes(term) && !own.includes(term);
      if (!id.startsWith('/reference/')) return isMapped ? 0.6 : 1;
      const name = /^\w*/.exec(title)[0].toLowerCase();
      const isNamed = name.replace(/(?<=.{3})(ies|ied|ing|es|ed|e|y|(?<!s)s)$/, '') === term;
      if (!isNamed || /#(options|properties)$/.test(id)) return 0.3;
      return (id.includes('/types/') ? 1.2 : 2) * (id.includes('/sync/') ? 1.1 : 1);
    },
  },
};
