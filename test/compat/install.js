// Installs the package as users do, from a tarball and from a git URL, and uses every entry.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { brokenLinks } from '../docs/links.js';
import { here, pack, pinned, project, root, run, scratch } from './project.js';

/** A repository with one commit: the working tree as it is, committed or not. */
function gitUrl() {
  const folder = scratch();
  const files = run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  const git = (...args) => run(folder, 'git', '-c', 'user.name=test', '-c', 'user.email=', ...args);
  git('init');
  git('add', '.');
  git('commit', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(folder)}`;
}

const RESOLUTIONS = {
  nodenext: { module: 'nodenext' },
  bundler: { module: 'esnext', moduleResolution: 'bundler' },
};

/** What older projects have. With `commonjs`, TypeScript 5 reads no `exports`. */
const OLDER = ['commonjs', 'node16'];

const expected = JSON.parse(readFileSync(here('consumer/expected.json'), 'utf8'));

function typeCheck(folder, version, options, files) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    declaration: true,
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    ...options,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  assert.equal(
    run(folder, process.execPath, here(`node_modules/typescript-${version}/bin/tsc`)),
    '',
  );
}

for (const [origin, spec] of Object.entries({ 'a tarball': pack, 'a git URL': gitUrl })) {
  describe(`installed from ${origin}`, () => {
    let folder;
    let typed;
    let source;
    before(() => {
      source = spec();
      folder = project('consumer', source);
      // The node and eslint entries may count on the types of what they are used with.
      typed = scratch();
      cpSync(folder, typed, { recursive: true });
      for (const name of ['@types', 'eslint']) {
        symlinkSync(join(root, 'node_modules', name), join(typed, 'node_modules', name));
      }
    });

    test('it brings only what measures the width of text, and what starts a command', () => {
      const installed = readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.');
      assert.deepEqual(installed, [
        'ansi-regex',
        'cross-spawn',
        'get-east-asian-width',
        'isexe',
        'path-key',
        'reiterate',
        'shebang-command',
        'shebang-regex',
        'string-width',
        'strip-ansi',
        'which',
      ]);
    });

    test('every link of the README and the manual leads to a file of the package', () => {
      const installed = join(folder, 'node_modules/reiterate');
      const pages = readdirSync(installed, { recursive: true }).filter((name) =>
        name.endsWith('.md'),
      );
      assert.ok(pages.includes('README.md'));
      assert.deepEqual(
        pages.flatMap((page) => brokenLinks(join(installed, page))),
        [],
      );
    });

    test('the command runs', () => {
      const bin = join(folder, 'node_modules/.bin/reiterate');
      const parts = join(root, 'examples/parts.old.csv');
      assert.match(run(folder, bin, '--version'), /^\d+\.\d+\.\d+\n$/);
      assert.match(run(folder, bin, 'diff', parts, parts), /^old: 5 = 5 same/);
      assert.match(run(folder, bin, 'zip', parts, parts), /^sku,.* │ sku,/);
    });

    for (const way of ['import', 'require']) {
      test(`every entry works by ${way}`, () => {
        assert.deepEqual(JSON.parse(run(folder, process.execPath, 'use.cjs', way)), expected);
      });
    }

    test('every entry works where Node cannot require an ES module', () => {
      const output = run(folder, process.execPath, '--no-experimental-require-module', 'use.cjs');
      assert.deepEqual(JSON.parse(output), expected);
    });

    test('every entry works under Jest, with no configuration', () => {
      const output = run(folder, process.execPath, here('node_modules/jest/bin/jest.js'), '--json');
      assert.equal(JSON.parse(output).numPassedTests, 2);
    });

    test('a bundler gets the ES build, by import and by require, and shakes it', () => {
      const inputsOf = (contents) => {
        const stdin = { contents, resolveDir: folder };
        const { outputs } = buildSync({
          stdin,
          bundle: true,
          write: false,
          metafile: true,
        }).metafile;
        return Object.keys(Object.values(outputs)[0].inputs).join();
      };
      const imported = inputsOf("import { zip } from 'reiterate'; console.log(zip);");
      assert.match(imported, /dist\/modules\/sync\/lockstep\/zip\.js/);
      assert.doesNotMatch(imported, /dist\/cjs|tee\.js/);
      assert.doesNotMatch(inputsOf("console.log(require('reiterate').zip);"), /dist\/(?!modules)/);
    });

    describe('beside ESLint 8 and TypeScript 5.4', () => {
      let older;
      before(() => {
        const types = ['@types/node@18', '@types/eslint@8'];
        older = project('consumer', pinned('eslint-8'), pinned('typescript-5.4'), ...types, source);
      });

      test('every entry works', () => {
        assert.deepEqual(JSON.parse(run(older, process.execPath, 'use.cjs')), expected);
      });

      for (const module of OLDER) {
        for (const version of ['5.4', '5.9']) {
          test(`TypeScript ${version}, ${module}: every entry has its types`, () => {
            typeCheck(older, version, { module, types: ['node'] }, ['older.cts']);
          });
        }
      }
    });

    for (const version of ['5.9', '6', '7']) {
      for (const [name, options] of Object.entries(RESOLUTIONS)) {
        test(`TypeScript ${version}, ${name}: sync and async need no other types`, () => {
          typeCheck(folder, version, options, [
            'core.ts',
            ...(name === 'nodenext' ? ['core.cts'] : []),
          ]);
        });

        test(`TypeScript ${version}, ${name}: node and eslint`, () => {
          typeCheck(typed, version, { ...options, lib: ['esnext'], types: ['node'] }, [
            'core.ts',
            'rest.ts',
          ]);
        });
      }
    }
  });
}
