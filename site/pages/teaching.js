// Finds the section of the manual that teaches an export.
import { slugify } from '../markdown/slugify.js';
import { INDEX_PAGE, RULES } from './places.js';

const FENCE = /^```.*?^```$/gms;

/** The entry whose functions a piece of the manual shows. */
export const entryShownIn = (text) => (text.includes("'reiterate/async'") ? 'async' : 'sync');

/** The sections that may teach. A comparison with another library names much, and teaches none. */
export function teachingSections(manual) {
  return [...manual]
    .filter(([path]) => /^docs\/.*\.md$/.test(path) && path !== INDEX_PAGE)
    .filter(([path, text]) => !path.startsWith(RULES) && !text.startsWith('# Coming from'))
    .flatMap(([path, page]) => {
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
  const isSyncOnly = entries.join() === 'sync';
  const examples = (text.match(FENCE) ?? [])
    .filter((code) => !isSyncOnly || entryShownIn(code) === 'sync')
    .join('\n');
  return {
    named: count(text.replace(FENCE, ''), `\`${stem}[\`(]|^#+ ${stem}$`),
    shown: count(examples, `\\b${stem}(Sync)?[(<]|(throws|instanceof) ${stem}`),
  };
}

/** The first section with an example, on the page that says most of an export. The guide wins. */
export function sectionThatTeaches(self, sections) {
  function worth({ path, page }) {
    const { named, shown } = usesIn(page, self);
    const isGuide = path.split('/').length === 2;
    // A name with a capital is no method of an array, so an example alone can teach it.
    return (named + Number(/[A-Z]/.test(self.name))) * Math.min(shown, 4) * (isGuide ? 10 : 1);
  }
  const [best] = sections
    .map((section) => ({ ...section, ...usesIn(section.text, self) }))
    .filter(({ shown }) => shown > 0)
    .map((section) => ({ ...section, worth: worth(section) }))
    .sort((a, b) => b.worth - a.worth);
  return best?.worth > 0 ? best : undefined;
}
