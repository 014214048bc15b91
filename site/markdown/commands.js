import { existsSync } from 'node:fs';
import { ROOT } from '../pages/places.js';

/** The commands of a `console` fence, each with what it prints. */
export function sessionOf(content) {
  return [...content.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)].map(
    ([, command, output]) => ({ command, output }),
  );
}

/** Whether code runs a script of the repository, or names one of its files. */
function needsClone(code) {
  const paths = code.match(/(?<=^|[\s'])(?:examples|bench|scripts|test)\/[\w./-]+/g) ?? [];
  return /^npm run /m.test(code) || paths.some((path) => existsSync(`${ROOT}/${path}`));
}

/** VitePress's Copy leaves out whatever has the class `vp-copy-ignore`. */
function sessionHtml(session, escape) {
  const uncopied = (text) => `<span class="vp-copy-ignore">${escape(text)}</span>`;
  const commands = session.map(
    ({ command, output }) => uncopied('$ ') + escape(command) + uncopied(`\n${output}`.trimEnd()),
  );
  return `<code>${commands.join('\n')}</code>`;
}

/** A plugin for markdown-it. Copy takes commands alone, and a fence says if it needs the clone. */
export function commandFences(markdown) {
  const plain = markdown.renderer.rules.fence;
  markdown.renderer.rules.fence = (tokens, index, options, env, self) => {
    const { info, content } = tokens[index];
    const session = info === 'console' && sessionOf(content);
    let html = plain(tokens, index, options, env, self);
    if (session) {
      html = html.replace(/<code>.*<\/code>/s, () =>
        sessionHtml(session, markdown.utils.escapeHtml),
      );
    }
    const code = session ? session.map(({ command }) => command).join('\n') : content;
    const isCode = /^(console|sh|[jt]s)$/.test(info) && !code.includes('npm install');
    return isCode && needsClone(code)
      ? html.replace(
          /<span class="lang">\w+/,
          '<span class="lang clone">In a clone of the repository',
        )
      : html;
  };
}
