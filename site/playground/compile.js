import { parse } from 'acorn';
import { simple } from 'acorn-walk';
import { transform } from 'sucrase';
import { inserted } from './inserted.js';
import { metered } from './metered.js';

/**
 * Makes a module of an example. Its default export runs the example, and reports the value of each
 * expression at the top level or before a `// =>`. After a `// throws`, an error does not end it.
 */
export function compile(source) {
  // Sucrase keeps each line and each comment where it was.
  const { code } = transform(source, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  });
  const program = parse(code, {
    ecmaVersion: 'latest',
    sourceType: 'module',
    locations: true,
  });

  const insertions = [];
  const visitors = {
    ExpressionStatement(statement) {
      const { expression, start, end, loc, directive } = statement;
      const mark = /^ *\/\/ (=>|throws) /.exec(code.slice(end))?.[1];
      const atTop = program.body.includes(statement) && expression.type !== 'AssignmentExpression';
      const isGenerated = code.startsWith('Object.defineProperty(exports,', start);
      if (directive || isGenerated || !(mark || atTop)) return;
      const { line } = loc.end;
      if (mark === 'throws') insertions.push([start, 'try { ']);
      insertions.push([start, `$report.${mark ? 'value' : 'unmarked'}(${line}, (`]);
      insertions.push(code[end - 1] === ';' ? [end - 1, '))'] : [end, '));']);
      if (mark === 'throws') {
        insertions.push([end, `} catch (error) { $report.threw(${line}, error); }`]);
      }
    },
  };
  for (const statement of program.body) {
    insertions.push([statement.start, `;$report.reached(${statement.loc.start.line});`]);
    simple(statement, visitors);
  }
  const body = inserted(code, insertions);
  return metered(`export default async (require, exports, $report) => {${body}\n};`);
}
