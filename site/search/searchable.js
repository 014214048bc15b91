import { readFileSync } from 'node:fs';
import { manualMap } from '../pages/manual.js';
import { INDEX_PAGE, ROOT } from '../pages/places.js';

const purposes = new Map(
  manualMap(readFileSync(`${ROOT}/README.md`, 'utf8'))
    .flatMap(({ lines }) => lines)
    .map(({ path, purpose }) => [path, purpose]),
);

/** Adds words to the title of a page. Its anchor, by which the excerpt is found, stays. */
const withSubtitle = (html, words) =>
  html.replace(/ ?(?=<a class="header-anchor")/, () => `${words} `);

/** The HTML that search reads for a page. */
export function searchable(source, env, markdown) {
  const html = markdown.render(source, env);
  const { search, title, isExport } = env.frontmatter;
  if (search === false || env.relativePath === INDEX_PAGE) return '';
  if (isExport) {
    const prose = html.replace(/<pre.*?<\/pre>|<h2 id="(see-also|inherited-methods)".*/gs, '');
    return withSubtitle(prose, title.slice(title.indexOf(' ')));
  }
  // The map only repeats the titles of other pages.
  if (env.relativePath === 'index.md') return html.replace(/<h2 id="manual".*/s, '');
  const purpose = purposes.get(env.relativePath);
  return purpose ? withSubtitle(html, `: ${markdown.renderInline(purpose)}`) : html;
}
