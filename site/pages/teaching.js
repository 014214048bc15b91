// Finds the section of the manual that teaches an export.
import { slugify } from '../markdown/slugify.js';
import { manualMap } from './manual.js';
import { INDEX_PAGE, RULES } from './places.js';

const FENCE = /^```.*?^```$/gms;

/** The entry whose functions a piece of the manual shows. */
export const entryShownIn = (text) => (text.includes("'reiterate/async'") ? 'async' : 'sync');

/** The sections that may teach. A comparison with another library names much, and teaches none. */
export function teachingSections(manual) {
  const mapped = manualMap(manual.get('index.md')).flatMap(({ lines }) => lines);
  return [...manual]
    .filter(([path]) => /^docs\/.*\.md$/.test(path) && path !== INDEX_PAGE)
    .filter(([path, text]) => !path.startsWith(RULES) && !text.startsWith('# Coming from'))
    .flatMap(([path, page]) => {
      if (mapped.some((line) => line.path === path && line.isInside)) return [];
      const sections = page.split(/^(?=#{2,3} )/m);
      const titles = sections.map((text) => /^#+ (.*)/.exec(text)[1]);
      return sections.map((text, index) => ({
        path,
        page,
        text,
        title: index === 0 ? titles[0] : `${titles[0]}: ${titles[index]}`,
        link: index === 0 ? `/${path}` : `/${path}#${slugify(titles[index])}`,
      }));
    });
}

/** How often the prose of `text` names an export, and how often its examples use it. */
function usesIn(text, { name, entries }) {
  const count = (within, pattern) => within.match(new RegExp(pattern, 'gm'))?.length ?? 0;
  const stem = name.replace(/Sync$/, '');
  const examples = (text.match(FENCE) ?? []).filter((code) => /^```[jt]s/.test(code)).join('\n');
  // A sync method in an example is as likely to be an array's.
  const start = entries.join() === 'sync' ? '(?<![\\w)\\] ]\\.)\\b' : '\\b';
  return {
    named: count(text.replace(FENCE, ''), `\`${stem}[\`(]|^#+ ${stem}$`),
    shown: count(examples, `${start}${stem}(Sync)?[(<]|(throws|instanceof) ${stem}`),
  };
}

/**
 * The first section with an example, on the page that says most of an export. The guide wins.
 * If no example shows the export, the section whose heading lists it.
 */
export function sectionThatTeaches(self, sections) {
  function worth({ path, page }) {
    const { named, shown } = usesIn(page, self);
    const isGuide = path.split('/').length === 2;
    // One use that the prose does not name is in passing.
    if (named === 0 && shown < 2 && !/[A-Z]/.test(self.name)) return 0;
    return (2 * named + Math.min(shown, 6)) * (isGuide ? 10 : 1);
  }
  const [best] = sections
    .map((section) => ({ ...section, ...usesIn(section.text, self) }))
    .filter(({ shown }) => shown > 0)
    .map((section) => ({ ...section, worth: worth(section) }))
    .sort((a, b) => b.worth - a.worth);
  if (best?.worth > 0) return best;
  const heading = new RegExp(`^#+ (.*[\`,] ?)?${self.name}([\`,].*)?\n`);
  return sections.find(({ text }) => heading.test(text));
}
