import { RULES } from '../pages/places.js';
import { MODULE_NAMES } from './module-names.js';

/** Whether a browser can run a fence: it is a whole program, over the portable entries. */
function isRunnable({ info, content }) {
  const imported = [...content.matchAll(/\bfrom '(.+)';$/gm)].map(([, name]) => name);
  return (
    /^[jt]s$/.test(info) &&
    imported.some((name) => name.startsWith('reiterate')) &&
    imported.every((name) => MODULE_NAMES.includes(name)) &&
    !/\b(process|Buffer)\./.test(content)
  );
}

/** A plugin for markdown-it, which puts each such fence inside a `RunnableExample`. */
export function runnableFences(markdown) {
  const plain = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, options, env, self) => {
    const token = tokens[index];
    // The examples of a lint rule are fragments, and half of them are wrong on purpose.
    const runnable = isRunnable(token) && !env.relativePath?.startsWith(RULES);
    const html = plain(tokens, index, options, env, self);
    if (!runnable) return html;
    return `<RunnableExample encoded="${encodeURIComponent(token.content)}">${html}</RunnableExample>`;
  };
}
