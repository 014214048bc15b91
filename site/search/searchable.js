import { readFileSync } from 'node:fs';
import { manualMap } from '../pages/manual.js';
import { INDEX_PAGE, ROOT } from '../pages/places.js';

const mapped = new Map(
  manualMap(readFileSync(`${ROOT}/README.md`, 'utf8'))
    .flatMap(({ lines }) => lines)
    .map((line) => [line.path, line]),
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
  const { purpose, isInside } = mapped.get(env.relativePath) ?? {};
  // Such a page is one hit, so that the figures for a task do not come before the task.
  const sections = isInside ? html.replace(/<(\/?)h[2-6]/g, '<$1p') : html;
  return purpose ? withSubtitle(sections, `: ${markdown.renderInline(purpose)}`) : sections;
}
