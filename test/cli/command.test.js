// @module-tag long
import { readFileSync } from 'node:fs';
import { readCsv } from 'reiterate/node';
import { describe, expect, test } from 'vitest';
import { FORM_FLAGS } from '../../src/cli/diff/form.js';
import { HELP } from '../../src/cli/diff/help.js';
import { faultOf } from '../../src/cli/messages.js';
import { OPTIONS } from '../../src/node/csv/settings.js';
import { shell } from '../node/support.js';
import { inFolder } from './support.js';

const run = (line, files = {}) => inFolder(files, line);

test('--version, and --help with examples', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const { stdout } = await run(
    'reiterate --version && reiterate -h && reiterate help zip && reiterate diff --help',
  );
  expect(stdout.split('\n')[0]).toBe(version);
  expect(stdout.match(/^Examples:\n {2}reiterate /gm)).toHaveLength(3);
});

test.for([
  ['reiterate', 2, /needs a command, diff\b.* zip/],
  ['reiterate dif', 2, /got "dif"/],
  ['reiterate diff a b --nope', 2, /Unknown option '--nope'\. See --help$/],
  ['reiterate diff . .', 2, /cannot read "\.": it is a folder$/],
  [
    'seq 300000 | TMPDIR=none reiterate zip - <(seq 300000)',
    1,
    /a temporary file in "none".* Set TMPDIR/,
  ],
  ['reiterate zip <(seq 1) <(seq 1) >/dev/full', 1, /cannot write the output: no space left/],
  [
    'reiterate zip <(seq 2) <(seq 2) - < <(seq 3)',
    1,
    /ended after 2 lines, but standard input goes on$/,
  ],
])('%s is told in one line', async ([line, status, message]) => {
  const result = await run(line);
  expect([result.status, result.stdout]).toEqual([status, '']);
  expect(/^reiterate: (.*)\n$/.exec(result.stderr)[1]).toMatch(message);
});

test('an error does not wait for a pipe that stays open', async () => {
  const line = `mkfifo p; exec 3<>p; printf 'id,y\\n1,2\\n3,4\\n' >&3; reiterate diff p b --key id`;
  expect((await run(line, { b: 'id\n' })).status).toBe(2);
});

test('zip takes any number of files, each in its encoding', async () => {
  const files = { a: '東京\nx\n', b: Buffer.from('é\n\n', 'latin1'), c: '1\n\n' };
  const { stdout } = await run('reiterate zip a b c --encoding windows-1252', files);
  expect(stdout).toBe('東京 │ é │ 1\nx    │   │\n');
});

test.for(['diff a b', 'diff a b --format csv', 'zip a a'])(
  '%s fails if the disk fills in its last write',
  async (args) => {
    const files = { a: `v\n${'x'.repeat(2000)}\n`, b: 'v\n' };
    const { status, stderr } = await run(`ulimit -f 1; reiterate ${args} >out`, files);
    expect([status, stderr]).toEqual([
      args.startsWith('zip') ? 1 : 2,
      'reiterate: cannot write the output: file too large\n',
    ]);
  },
);

describe('a file that changes between two passes', () => {
  // The pipe has more than its buffer holds, so the change comes after the command has opened `a`.
  const meanwhile = (change, command) =>
    run(`seq 3 >a; reiterate ${command} < <(seq 1; seq -f '%01000g' 200; ${change})`);

  test.for([
    ['is cut', ': >a'],
    ['grows', 'echo 4 >>a'],
    ['is rewritten in place', 'sleep 0.02; seq 3 | tr 23 56 >a'],
  ])('is an error if it %s', async ([, change]) => {
    const { status, stderr } = await meanwhile(change, 'diff a - --encoding latin1');
    expect([status, stderr]).toEqual([
      2,
      'reiterate: a has changed while it was read. Use a copy of it\n',
    ]);
  });

  test('is read as it was if another takes its name', async () => {
    const { stdout } = await meanwhile('echo other >b; mv b a', 'diff a - --encoding latin1');
    expect(stdout).toMatch(/^old: 2 = /m);
  });
});

test('zip measures a long line in pieces, and cuts no character', async () => {
  const long = 'e\u0301東👨‍👩‍👧🇳🇴x'.repeat(5000);
  const { stdout } = await run('reiterate zip a a', { a: `${long}\n\n` });
  expect(stdout.split('\n')[1].indexOf('│')).toBe(8 * 5000 + 1);
});

describe('on a terminal', () => {
  const terminal = '--import "data:text/javascript,process.stdout.isTTY=process.stderr.isTTY=true"';
  const onTerminal = (args, files, env = '') =>
    run(`unset CI FORCE_COLOR; NO_COLOR= TERM=xterm ${env} node ${terminal} "$BIN" ${args}`, files);

  test('there is colour, unless NO_COLOR is set', async () => {
    const files = { a: 'v\n', b: 'v\n1\n' };
    expect((await onTerminal('diff a b', files)).stdout).toMatch('\x1b[32madded   \x1b[39m v="1"');
    expect((await onTerminal('diff a b', files, 'NO_COLOR=1')).stdout).toMatch(/^added {4}v="1"/);
  });

  test.for(['FORCE_COLOR=0', 'NODE_DISABLE_COLORS=1', 'TERM=dumb'])(
    '%s turns it off',
    async (env) => {
      expect((await onTerminal('diff a b', { a: 'v\n', b: 'v\n1\n' }, env)).stdout).toMatch(
        /^added/,
      );
    },
  );

  test('there is a bar, which a pipe does not get', async () => {
    const files = { a: `v\n${'1\n'.repeat(10_000)}` };
    const { stderr } = await onTerminal('zip a a >/dev/null', files);
    expect(stderr.endsWith('\r\x1b[K')).toBe(true);
    expect([...new Set(stderr.split('\r\x1b[K'))]).toEqual([
      '',
      expect.stringMatching(/^measuring {2}█{16} {2}100% {2}10,000 /),
      expect.stringMatching(/^writing {2}█{15}░ +99% {2}10,000 /),
    ]);
    const diff = await onTerminal('diff a b --key v >/dev/null', {
      a: 'v\n',
      b: `v\n${Array.from({ length: 12_000 }, (_, n) => `k${n}\n`).join('')}`,
    });
    expect(diff.stderr).toMatch(/writing {2}█+░+ +83% {2}10,000 /);
    expect((await run('reiterate zip a a >/dev/null', files)).stderr).toBe('');
  });

  test('the pass that finds the columns of JSON lines is no part of the bar', async () => {
    const files = { a: '{"v":1}\n'.repeat(10_000) };
    const { stderr } = await onTerminal('diff a a --input jsonl >/dev/null', files);
    expect(/\d+%/.exec(stderr)[0]).toBe('50%');
  });

  test.for(['zip a a', 'diff a b', 'diff a b --format csv', 'diff a b --format jsonl', 'diff a c'])(
    'no control character of a file comes out of %s',
    async (args) => {
      const nasty = 'x\x1b[2J\x07\x7f\x9b\u202e';
      const files = { a: `id,${nasty}\n1,${nasty}\n`, b: `id,${nasty}\n`, c: 'id\n' };
      const { stdout, stderr } = await onTerminal(args, files, 'NO_COLOR=1');
      expect(stdout + stderr).toMatch('x\\u001b[2J\\u0007\\u007f\\u009b\\u202e');
      expect(stdout + stderr).toMatch(/^[ -~│\n]*$/);
    },
  );
});

test.for([
  ['demo', 'a a', /^id │ id\n$/],
  ['reconcile', 'a a --key id', /^old: 0/],
])('npm run %s finds files from where it was typed', async ([script, args, output]) => {
  const program = JSON.parse(readFileSync('package.json', 'utf8')).scripts[script].split('&& ')[1];
  const npm = `export INIT_CWD=$PWD npm_lifecycle_event=${script}; cd '${process.cwd()}'`;
  expect((await run(`${npm}; ${program} ${args}`, { a: 'id\n' })).stdout).toMatch(output);
});

test('a path from the root of the project still works from anywhere', async () => {
  const line = 'INIT_CWD=/ npm_lifecycle_event=demo node examples/side-by-side.js LICENSE LICENSE';
  expect((await shell(line)).status).toBe(0);
});

describe('the flags of diff', () => {
  test('each option of readCsv about the form of a file has one, in the help and the manual', () => {
    const manual = readFileSync('docs/reference/command.md', 'utf8');
    const aboutRows = ['columns', 'lineKey', 'onHeader', 'onSkip', 'onError', 'schema'];
    for (const option of OPTIONS.filter((option) => !aboutRows.includes(option))) {
      const flag = option.replace(/Lines$/, '').replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`);
      expect(FORM_FLAGS).toHaveProperty(`old-${flag}`);
      for (const text of [HELP, manual]) expect(text).toMatch(`--${flag}`);
    }
  });

  test.for([
    ['a,b\n1\n'],
    ['a,b\n1,2,3\n'],
    ['a\n1,2\n'],
    ["a,b\n1,'2,3'\n"],
    ['1,2\n3\n', { header: ['a', 'b'] }],
    ['a,b\n1,"2\n'],
    ['a,b\n1,"2\\"3"\n'],
    ['a,b,c\n1,2, "3,4"\n'],
    ['a,b\n1,2"\n', { strict: true }],
    ['# one\n# two\na,b\n'],
    ['<!doctype html>\n'],
    ['{"a":1}\n'],
    ['a,,b\n'],
    ['a,a\n'],
    ['a;b,c\n'],
    [',\n1,2\n'],
    ['a,b\n1,2,\n3,4\n5,6,\n'],
    ['a,b\n1,2\n\ufeffa,b\n'],
    ['a,b\n1', { ragged: true }],
    ['a,b\n', { maxColumns: 1 }],
    ['a,b\n', { maxRecordLength: 1 }],
    ['a\0b\0\n\0'],
    ['a;b;\n1;x\ny;\n2;z;\n'],
    ['[{"a":1},\n'],
  ])('the error of %j names flags, and no option or function', async ([text, options]) => {
    const error = await readCsv([Buffer.from(text)], options)
      .toArray()
      .catch((error) => error);
    const { message } = faultOf('f', error, 'old-');
    expect(message).toMatch(/^f, line \d+: /);
    expect(message).not.toMatch(
      /\b[a-z]+[A-Z]\w+|\(\)|\b(set|raise) (?!--)|\bto (true|false)|[{}]/,
    );
    expect(message).not.toMatch(/\b(Set|Raise) (?!--)|\b(or|unless|with) (columns|ragged|strict)/);
    for (const [, flag] of message.matchAll(/--([a-z-]+)/g))
      expect(['key', ...Object.keys(FORM_FLAGS)]).toContain(flag);
  });
});
