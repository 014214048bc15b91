import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { inserted } from './inserted.js';

/** A module in which each call and each turn of a loop is a step, for budget.js. Lines stay. */
export function metered(code) {
  const insertions = [];
  const loop = ({ body }) => insertions.push([body.start, '{$step();'], [body.end, '}']);
  simple(parse(code, { ecmaVersion: 'latest', sourceType: 'module' }), {
    DoWhileStatement: loop,
    ForInStatement: loop,
    ForOfStatement: loop,
    ForStatement: loop,
    WhileStatement: loop,
    Function({ body, expression }) {
      if (expression) insertions.push([body.start, '($step(),'], [body.end, ')']);
      else insertions.push([body.start + 1, '$step();']);
    },
  });
  return inserted(code, insertions);
}

/** A plugin for Vite, which meters the modules in `folder`: the loop of `toArray` is among them. */
export const meterLibrary = (folder) => ({
  name: 'meter-library',
  enforce: 'post',
  transform: (code, id) => (id.startsWith(folder.replaceAll('\\', '/')) ? metered(code) : null),
});
