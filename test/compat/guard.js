// Turns the guard on in each way that its manual gives, in a project that has the packed package.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { buildSync } from 'esbuild';
import { build as viteBuild } from 'vite';
import { here, pack, pinned, project, root, run, scratch } from './project.js';

const CLIENTS = [
  'axios',
  'core-js-pure',
  'express',
  'form-data',
  'http-proxy-middleware',
  'rxjs',
  'ses',
  'undici',
];
const tarball = pack();
const folder = project('guarded', tarball, ...CLIENTS.map(pinned));
const JEST_FILES = ['one.test.cjs', 'two.test.cjs', 'expected.test.cjs', 'spies.test.cjs'];
// The library's own error names its first use only where the guard was loaded in the same realm.
const WITHOUT_SET_UP = '--testNamePattern=^(?!the library)';
const REGISTER = 'reiterate/guard/register';

const installed = (path) => here(`node_modules/${path}`);
const nodes = [20, 22, 24, 26].map((major) => [
  `Node ${major}`,
  installed(`node-${major}/bin/node`),
]);

function start(mode, command, ...args) {
  // Without NODE_TEST_CONTEXT, which would make a nested runner report to this one.
  const env = {
    ...process.env,
    NODE_TEST_CONTEXT: undefined,
    GITHUB_ACTIONS: undefined,
    REITERATE_GUARD: mode,
  };
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  return { status, output: stripVTControlCharacters(stdout + stderr) };
}

/** The `file:line` of the lines of `file` that are marked as its first and its second use. */
function marked(file) {
  const lines = readFileSync(join(folder, file), 'utf8').split('\n');
  return lines.flatMap((line, i) => (/\/\/ (first|second)$/.test(line) ? `${file}:${i + 1}` : []));
}

const placesIn = ({ output }) =>
  [...output.matchAll(/(?:first|second) use: +\S*?([\w.-]+:\d+):\d+/g)].map((match) => match[1]);

/** The command warns of each marked pair once and passes. Told to throw, it fails. */
function verify(files, ...command) {
  const expected = files.flatMap(marked);

  const warned = start('', ...command);
  assert.equal(warned.status, 0, warned.output);
  assert.deepEqual(placesIn(warned).sort(), expected.sort(), warned.output);

  const thrown = start('throw', ...command);
  assert.equal(thrown.status, 1, thrown.output);
  assert.ok(placesIn(thrown).includes(marked(files[0])[1]), thrown.output);
}

const gate = (...args) => start('throw', 'node_modules/.bin/reiterate', 'guard', ...args);

/** `reiterate guard` prints each marked pair once and fails, though the command itself passes. */
function verifyGate(files, ...command) {
  const result = gate('--', ...command);
  assert.deepEqual(placesIn(result).sort(), files.flatMap(marked).sort(), result.output);
  assert.equal(result.status, 1, result.output);
  assert.doesNotMatch(result.output, /the command failed/);
}

function bundle(entry, options) {
  const outfile = `out/${entry}.mjs`;
  const settings = { absWorkingDir: folder, bundle: true, format: 'esm', outfile, ...options };
  buildSync({ entryPoints: [entry], ...settings });
  return outfile;
}

for (const [name, node] of nodes) {
  test(`${name}: --import`, () => verify(['app.js'], node, '--import', REGISTER, 'app.js'));
  test(`${name}: --require`, () => verify(['app.js'], node, '--require', REGISTER, 'app.js'));
  test(`${name}: --test`, () =>
    verify(['runner.js'], node, '--import', REGISTER, '--test', 'runner.js'));
  test(`${name}: the command, --test`, () =>
    verifyGate(['runner.js', 'app.js'], node, '--test', 'runner.js', 'app.js'));
  test(`${name}: a program does the same under the command`, () => {
    const flags = ['--frozen-intrinsics', '--jitless', '--no-experimental-require-module'];
    for (const args of [
      ['unchanged.cjs'],
      ...flags.map((flag) => ['--no-warnings', flag, 'unchanged.cjs']),
      ['lockdown.cjs'],
      ['dispatcher.cjs'],
      ['dispatcher.cjs', 'fetch'],
    ]) {
      const plain = start('', node, ...args);
      assert.equal(plain.status, 0, plain.output);
      const output = `${plain.output}\nreiterate guard: no reports\n`;
      assert.deepEqual(gate('--', node, ...args), { status: 0, output });
    }
  });
  test(`${name}: source maps`, () => {
    const built = bundle('typed.ts', { sourcemap: true, minify: true });
    verify(['typed.ts'], node, '--enable-source-maps', '--import', REGISTER, built);
  });
}

for (const [name, node] of [nodes[0], nodes.at(-1)]) {
  const vitest = [node, join(root, 'node_modules/vitest/vitest.mjs'), 'run'];
  for (const pool of ['forks', 'threads', 'vmThreads']) {
    test(`${name}: Vitest, ${pool}`, () => verify(['vitest.spec.ts'], ...vitest, `--pool=${pool}`));
    test(`${name}: the command, Vitest, ${pool}`, () =>
      verifyGate(
        ['vitest.spec.ts'],
        ...vitest,
        `--pool=${pool}`,
        '--config=bare.vitest.config.js',
      ));
  }
  const jest = [node, installed('jest/bin/jest.js')];
  // The files run in one process, each in a realm of its own.
  test(`${name}: Jest`, () => verify(JEST_FILES, ...jest, '--runInBand'));
  test(`${name}: the command, Jest with workers`, () =>
    verifyGate(
      JEST_FILES,
      ...jest,
      '--config=bare.jest.config.js',
      '--maxWorkers=2',
      '--no-cache',
      WITHOUT_SET_UP,
    ));
  test(`${name}: the command, Jest with the guard in its set-up`, () =>
    verifyGate(JEST_FILES, ...jest, '--runInBand'));

  for (const [file, answer, places] of [
    ['listener.js', '{"id":7}', [/second use: \S+listener\.js:8:/]],
    ['proxy.js', '{"id":7}', [/second use: \S+http-proxy/]],
    ['form.js', 'stored', [/second use: \S+(combined_stream|axios)/]],
    ['polyfill.js', '[ 3, 5 ]', [/second use: .*clients\/polyfill\.js:8:/]],
    [
      'upload.js',
      'stored\nstored',
      [/undici.*\n.*undici.*\n +passed at: +clients\/upload\.js:18:/],
    ],
    ['rx.js', '[ 2 ]', [/rx\.js:8:.*\n.*rx\.js:9:/, /rx\.js:10:.*\n.*rx\.js:11:/]],
  ]) {
    test(`${name}: ${file} is reported, and its corrected form is not`, () => {
      const bug = gate('--', node, `clients/${file}`, 'bug').output;
      assert.equal(bug.match(/^ConsumedError/gm)?.length, places.length, bug);
      for (const place of places) assert.match(bug, place);
      const { status, output } = gate('--', node, `clients/${file}`);
      assert.ok(status === 0 && output.includes(answer), output);
    });
  }
}

test('a baseline of Vitest, made through npm on one Node, holds on another', () => {
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run'];
  const baseline = ['--baseline', 'reuse.json'];
  const made = gate(...baseline, '--update', '--', 'npm', 'exec', '--', 'node', ...vitest);
  assert.equal(made.status, 0, made.output);
  const held = gate(...baseline, '--', nodes.at(-1)[1], ...vitest, '--pool=threads');
  assert.match(held.output, /1 report, none new/);
});

test('a process that may not read the guard runs without it', () => {
  const args = ['--permission', '--allow-fs-read=./app.js', 'app.js'];
  const { status, output } = gate('--', nodes.at(-1)[1], ...args);
  assert.equal(status, 2, output);
  assert.match(output, /nothing was watched.*\n$/);
});

test("Yarn's Plug'n'Play", () => {
  const cwd = scratch();
  const yarn = installed('@yarnpkg/cli-dist/bin/yarn.js');
  const registry = run(cwd, 'npm', 'config', 'get', 'registry').trim();
  const settings = {
    npmRegistryServer: registry,
    unsafeHttpWhitelist: [new URL(registry).hostname],
    globalFolder: join(cwd, '.yarn/global'),
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  const manifest = { type: 'module', dependencies: { reiterate: `file:${tarball}` } };
  writeFileSync(join(cwd, '.yarnrc.yml'), JSON.stringify(settings));
  writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
  cpSync(join(folder, 'app.js'), join(cwd, 'app.js'));
  run(cwd, process.execPath, yarn, 'install');
  for (const command of [['node'], ['yarn', 'node']]) {
    const result = start(
      '',
      process.execPath,
      yarn,
      '--cwd',
      cwd,
      'reiterate',
      'guard',
      '--',
      ...command,
      'app.js',
    );
    assert.deepEqual(placesIn(result), marked('app.js'), result.output);
    assert.doesNotMatch(result.output, /the command failed/);
  }
});

test('Bun', () =>
  verify(
    ['typed.ts'],
    installed('@oven/bun-linux-x64/bin/bun'),
    '--preload',
    REGISTER,
    'typed.ts',
  ));

test('Deno', () => {
  const deno = installed('@deno/linux-x64-glibc/deno');
  verify(['typed.ts'], deno, 'run', '--allow-env=REITERATE_GUARD', 'entry.js');
});

test('two copies report once', () => {
  const copy = './node_modules/reiterate/dist/cjs/guard/register.js';
  verify(['app.js'], process.execPath, '--require', copy, '--import', REGISTER, 'app.js');
});

test('an unknown mode is refused', () => {
  const { status, output } = start('thorw', process.execPath, '--import', REGISTER, 'app.js');
  assert.equal(status, 1);
  assert.match(output, /REITERATE_GUARD must be warn or throw, got .thorw/);
});

test('esbuild keeps the import', () => {
  const built = bundle('entry.js', { sourcemap: true, minify: true, platform: 'node' });
  verify(['typed.ts'], process.execPath, '--enable-source-maps', built);
});

test('Vite keeps the import', async () => {
  const build = { ssr: 'entry.js', outDir: 'vite', sourcemap: true };
  await viteBuild({ root: folder, logLevel: 'error', ssr: { noExternal: true }, build });
  verify(['typed.ts'], process.execPath, '--enable-source-maps', 'vite/entry.js');
});
