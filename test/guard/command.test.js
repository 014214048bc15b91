// @module-tag long
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { folderWith, utf16le } from '../node/support.js';

const BIN = resolve('dist/cli/bin.js');
const built = (name) => JSON.stringify(pathToFileURL(resolve(`dist/guard/${name}.js`)));
const VERSION_1 = readFileSync('test/guard/baselines/version-1.json', 'utf8');

const twice = (name) => `function ${name}() {
  const prices = new Set([3, 5]).values();
  Math.min(...prices);
  return Math.max(...prices);
}
console.log(${name}());
`;

/** The project that test/guard/baselines/version-1.json was made in. */
const SHOP = {
  'package.json': '{ "name": "shop" }',
  'node_modules/@acme/sums/lib/sum.js': `exports.sum = function sum(items) {
    let total = 0;
    for (const item of items) total += item;
    return total;
  };`,
  'src/app.js': `${twice('range')}
    const { sum } = require('@acme/sums/lib/sum.js');
    function checkout(items) {
      sum(items);
      sum(items);
    }
    checkout([1].values());`,
};

/** The project that commit fa381cf made test/guard/baselines/version-1-sdk.json in. */
const UPLOADS = {
  'package.json': '{ "name": "uploads" }',
  'node_modules/sdk/index.js': `async function read(body) { for await (const chunk of body); }
    exports.upload = (body) => new Promise((done) => setTimeout(() => done(read(body))));`,
  'src/app.js': `const { Readable } = require('node:stream');
    const { upload } = require('sdk');
    const photo = () => Readable.from('a');
    const video = () => Readable.from('b');
    (async () => {
      for (const body of [photo(), video()]) await upload(body).then(() => upload(body));
    })();`,
};

function project(files, variables) {
  const cwd = folderWith(files);
  const env = { ...process.env, GITHUB_ACTIONS: '', GITHUB_WORKSPACE: '', ...variables?.(cwd) };
  const node = (...args) => spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8' });
  return {
    cwd,
    node,
    guard: (line) => node(BIN, 'guard', ...line.split(' ').filter(Boolean)),
    read: (file) => readFileSync(join(cwd, file), 'utf8'),
  };
}

const secondUses = ({ stderr }) =>
  [...stderr.matchAll(/second use: \S*?([\w.]+:\d+):\d+/g)].map((match) => match[1]);

test('a sound program passes, with its input, output and arguments as they were', () => {
  const { cwd } = project({
    'a.js': 'console.log(process.argv.slice(2)); process.stdin.pipe(process.stdout)',
  });
  const args = [BIN, 'guard', '--', 'node', 'a.js', '--help', 'a b', '--', '$HOME'];
  expect(spawnSync(process.execPath, args, { cwd, input: 'in', encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: "[ '--help', 'a b', '--', '$HOME' ]\nin",
    stderr: '\nreiterate guard: no reports\n',
  });
});

test('a report fails the run, and is never thrown, whatever the program installs', () => {
  const { guard } = project({
    'a.mjs': `process.env.REITERATE_GUARD = 'throw';
      await import(${built('register')});
      ${twice('one')}
      (await import(${built('index')})).guard();
      ${twice('two')}`,
  });
  const result = guard('-- node a.mjs');
  expect(result).toMatchObject({ status: 1, stdout: '-Infinity\n-Infinity\n' });
  expect(secondUses(result)).toHaveLength(2);
  expect(result.stderr).toMatch(/reiterate guard: 2 reports\n$/);
});

test('workers and children are heard, also when killed, and each report is printed once', () => {
  const { guard } = project({
    'same.js': twice('same'),
    'killed.js': `${twice('killed')}process.kill(process.pid, 'SIGKILL');`,
    'worker.js': `${twice('worker')}require('worker_threads').parentPort.postMessage(0); for (;;);`,
    'main.js': `require('./same.js');
      require('child_process').spawnSync('node same.js; node killed.js', { shell: true });
      const worker = new (require('worker_threads').Worker)('./worker.js');
      worker.on('message', () => worker.terminate());`,
  });
  expect(secondUses(guard('-- node main.js'))).toEqual(['killed.js:4', 'same.js:4', 'worker.js:4']);
});

test('a module that is imported under two queries has one report', () => {
  const { guard } = project({
    'a#?.mjs': twice('a'),
    'main.mjs': 'for (const end of ["?t=1", "?t=2", "#3"]) await import(`./a%23%3F.mjs${end}`);',
  });
  const { stderr } = guard('-- node main.mjs');
  expect(stderr.match(/second use: .*/g)).toEqual([expect.stringMatching(/a#\?\.mjs:4:\d+$/)]);
});

test('a program that runs without WebAssembly is watched, and does not crash', () => {
  const { stderr } = project({ 'a.js': twice('a') }).guard('-- node --jitless a.js');
  expect(stderr).toMatch(/reiterate guard: 1 report\n$/);
});

test('a command in which nothing was watched fails, and says only that', () => {
  expect(project({ 'b.json': VERSION_1 }).guard('--baseline b.json -- true')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^\nreiterate guard: nothing was watched.*\n$/),
  });
});

test('a temporary folder that is missing is named', () => {
  const env = { ...process.env, TMPDIR: join(folderWith({}), 'none') };
  const args = [BIN, 'guard', '--', 'true'];
  expect(spawnSync(process.execPath, args, { env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: `reiterate: TMPDIR must be a folder that can be written, got "${env.TMPDIR}"\n`,
  });
});

test("the command's failure is passed on", () => {
  const { guard } = project({
    'fails.js': 'process.exit(7)',
    'killed.js': `${twice('a')}process.kill(process.pid, 'SIGKILL')`,
  });
  expect(guard('-- node fails.js').status).toBe(7);
  const killed = guard('-- node killed.js');
  expect([killed.status, secondUses(killed)]).toEqual([137, ['killed.js:4']]);
});

test('SIGTERM reaches the command, and the reports are still printed', async () => {
  const { cwd } = project({ 'server.js': `${twice('a')}setTimeout(() => {}, 30_000)` });
  const child = spawn(process.execPath, [BIN, 'guard', '--', 'node', 'server.js'], { cwd });
  await once(child.stdout, 'data');
  child.kill();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect([status, secondUses({ stderr })]).toEqual([143, ['server.js:4']]);
});

test.for([
  ['SIGINT', 'its group'],
  ['SIGINT', 'it alone'],
  ['SIGTERM', 'its group'],
])('%s to %s reaches the command once', async ([signal, target]) => {
  const { cwd } = project({
    'a.js': `let count = 0;
      const alive = setTimeout(() => {}, 30_000);
      process.on('${signal}', () => count++ || setTimeout(() => clearTimeout(alive), 700));
      process.on('exit', () => console.log(count));
      console.error('ready');`,
  });
  const child = spawn(process.execPath, [BIN, 'guard', '--', 'node', 'a.js'], {
    cwd,
    detached: true,
  });
  await once(child.stderr, 'data');
  process.kill(target === 'its group' ? -child.pid : child.pid, signal);
  expect(await Promise.all([text(child.stdout), once(child, 'exit')])).toEqual(['1\n', [0, null]]);
});

test('paths are printed from the working folder, by the command and in a warning', () => {
  const { guard, node, cwd } = project(SHOP);
  const warned = node('--require', resolve('dist/guard/register.js'), 'src/app.js');
  for (const { stderr } of [guard('-- node src/app.js'), warned]) {
    expect(stderr).toMatch(/second use: node_modules\/@acme\S+ called from src\/app\.js:11:7\n/);
    expect(stderr).not.toContain(cwd);
  }
});

describe('on GitHub Actions', () => {
  const annotations = (files, line) =>
    project(files, (cwd) => ({ GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: dirname(cwd) }))
      .guard(line)
      .stderr.match(/^::.*/gm)
      ?.map((it) => it.replace(/file=[^/]+/, 'file=…'));

  test("each new report is annotated at the program's line of its second use", () => {
    expect(annotations(SHOP, '-- node src/app.js').sort()).toEqual([
      expect.stringMatching(
        /^::error file=…\/src\/app.js,line=11,col=7,title=ConsumedError::An .*%0A/,
      ),
      expect.stringMatching(/^::error file=…\/src\/app.js,line=4,/),
    ]);
    const known = { ...SHOP, 'b.json': VERSION_1 };
    expect(annotations(known, '--baseline b.json -- node src/app.js')).toBeUndefined();
  });

  test('or else where its source was made, and any name of a file will do', () => {
    const files = { ...UPLOADS, 'a,%.js': UPLOADS['src/app.js'] };
    expect(annotations(files, '-- node a,%.js')).toEqual(
      [3, 4].map((line) => expect.stringContaining(`file=…/a%2C%25.js,line=${line},`)),
    );
  });
});

test('a reuse that a test expects does not fail the run', () => {
  const { guard } = project({
    'a.mjs': `import { expectReuse } from ${built('index')};
      const keys = [1].keys();
      expectReuse(() => [...keys, ...keys]);`,
  });
  expect(guard('-- node a.mjs').status).toBe(0);
});

test('--ignore drops reports, and --report writes the others', () => {
  const { guard, read } = project(SHOP);
  const result = guard('--ignore @acme/ --ignore other --report r.json -- node src/app.js');
  expect([result.status, secondUses(result)]).toEqual([1, ['app.js:4']]);
  const use = (line) => [
    { location: expect.stringContaining(`app.js:${line}:`), function: 'range' },
  ];
  expect(JSON.parse(read('r.json'))).toEqual([
    { kind: 'iterator', message: expect.any(String), first: use(3), second: use(4), known: false },
  ]);
});

describe('a baseline', () => {
  const CHECK = '--baseline b.json -- node src/app.js';

  test('is written by --update', () => {
    const { guard, read } = project(SHOP);
    expect(guard(`--update ${CHECK}`).status).toBe(0);
    expect(read('b.json')).toBe(VERSION_1);
  });

  test.for([
    ['as it was written', VERSION_1],
    ['from Windows', `\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`],
    ['in UTF-16', utf16le(`\ufeff${VERSION_1}`)],
  ])('of version 1 opens %s, and outlives an edit', ([, stored]) => {
    const edited = `\n\n  ${SHOP['src/app.js']}`;
    const { status, stderr } = project({ ...SHOP, 'src/app.js': edited, 'b.json': stored }).guard(
      CHECK,
    );
    expect([status, stderr.split('\n').at(-2)]).toEqual([
      0,
      'reiterate guard: 2 reports, none new',
    ]);
  });

  test.for([
    ['another function', (source) => source + twice('added')],
    ['the same function', (source) => source.replace('return', 'Math.max(...prices); return')],
  ])('does not cover a new reuse in %s', ([, edit]) => {
    const files = { ...SHOP, 'src/app.js': edit(SHOP['src/app.js']), 'b.json': VERSION_1 };
    expect(project(files).guard(CHECK).status).toBe(1);
  });

  test('has its reports counted, and only a new one printed', () => {
    const files = {
      ...SHOP,
      'src/app.js': SHOP['src/app.js'] + twice('added'),
      'b.json': VERSION_1,
    };
    const result = project(files).guard(CHECK);
    expect(secondUses(result)).toEqual(['app.js:16']);
    expect(result.stderr).toMatch(/3 reports, 1 new\n$/);
  });

  test('that does not say where sources were made covers them all', () => {
    const stored = readFileSync('test/guard/baselines/version-1-sdk.json', 'utf8');
    expect(project({ ...UPLOADS, 'b.json': stored }).guard(CHECK)).toMatchObject({
      status: 0,
      stderr: '\nreiterate guard: 2 reports, none new\n',
    });
  });

  test('that says so does not cover a source from another function', () => {
    const { guard, read } = project(UPLOADS);
    guard(`--update ${CHECK}`);
    const edited = UPLOADS['src/app.js'].replaceAll('video', 'sound');
    const result = project({ ...UPLOADS, 'src/app.js': edited, 'b.json': read('b.json') }).guard(
      CHECK,
    );
    expect(result.stderr).toMatch(/made at: +src\/app\.js:4:[^]*2 reports, 1 new/);
  });

  test.for([{ first: null }, { second: null, caller: null }])(
    'with %o covers any place there',
    (gap) => {
      const reports = JSON.parse(VERSION_1).reports.map((entry) => ({ ...entry, ...gap }));
      const stored = JSON.stringify({ version: 1, reports });
      expect(project({ ...SHOP, 'b.json': stored }).guard(CHECK).status).toBe(0);
    },
  );

  test('passes when a bug has been mended, and says so', () => {
    const { guard } = project({ ...SHOP, 'src/app.js': twice('range'), 'b.json': VERSION_1 });
    expect(guard(CHECK)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('1 report of b.json did not come'),
    });
  });

  test.for([
    ['fails', 'node missing.js', 1],
    ['starts no Node', 'true', 2],
  ])('is not updated by a command that %s', ([, command, status]) => {
    const { guard, read } = project({ 'b.json': VERSION_1 });
    expect(guard(`--baseline b.json --update -- ${command}`)).toMatchObject({
      status,
      stderr: expect.stringContaining('did not change b.json'),
    });
    expect(read('b.json')).toBe(VERSION_1);
  });
});

test.for([
  ['', /needs -- and then a command\. See --help/],
  ['touch ran', /needs -- and then a command, got "touch"/],
  ['--update -- touch ran', /--update needs --baseline/],
  ['--ignore= -- touch ran', /--ignore must be a part of a path/],
  ['--report no/r.json -- touch ran', /--report must be a file that can be written/],
  ['--baseline none.json -- touch ran', /no baseline none\.json\. Make it with --update/],
  ['--baseline new.json -- touch ran', /version 2, and needs a newer reiterate/],
  ['--baseline cut.json -- touch ran', /cut\.json is not JSON/],
  ['--baseline bad.json -- touch ran', /in report 1, got \{\}/],
  ['--baseline package.json --update -- touch ran', /must have "version": 1/],
  ['-- ./no-such-program', /cannot run "\.\/no-such-program": there is no such command/],
])('a mistake is one line, before anything runs: %s', ([line, message]) => {
  const { cwd, guard } = project({
    'package.json': '{ "version": "1.0.0" }',
    'new.json': '{ "version": 2 }',
    'cut.json': '{ "version": 1,',
    'bad.json': '{ "version": 1, "reports": [{}] }',
  });
  const { status, stderr } = guard(line);
  expect(stderr).toMatch(message);
  expect([status, stderr.split('\n').length, existsSync(join(cwd, 'ran'))]).toEqual([2, 2, false]);
});

test('REITERATE_GUARD=throw prints a report that the program swallows, once', () => {
  const { node } = project({
    'a.mjs': `process.env.REITERATE_GUARD = 'throw';
      await import(${built('register')});
      for (const r of [new Response('a'), new Response('b')]) {
        try { await r.json() } catch { console.log(await r.text().catch(({ name }) => name)) }
      }`,
  });
  const result = node('a.mjs');
  expect(result.stdout).toBe('ConsumedError\nConsumedError\n');
  expect(secondUses(result)).toEqual(['a.mjs:4']);
});
