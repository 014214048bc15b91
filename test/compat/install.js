// Installs the package as users do, from a tarball and from a git URL, and uses every entry.
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { here, pack, project, root, run, scratch } from './project.js';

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

function typeCheck(folder, version, options, files) {
  const compilerOptions = {
    strict: true,
    noEmit: true,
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
    before(() => {
      folder = project('consumer', spec());
      // The node and eslint entries may count on the types of what they are used with.
      typed = scratch();
      cpSync(folder, typed, { recursive: true });
      for (const name of ['@types', 'eslint']) {
        symlinkSync(join(root, 'node_modules', name), join(typed, 'node_modules', name));
      }
    });

    test('it brings only its CSV parser', () => {
      const installed = readdirSync(join(folder, 'node_modules')).filter((name) => name[0] !== '.');
      assert.deepEqual(installed, ['papaparse', 'reiterate']);
    });

    for (const way of ['import', 'require']) {
      test(`every entry works by ${way}`, () => {
        assert.deepEqual(JSON.parse(run(folder, process.execPath, 'use.cjs', way)), {
          sync: [['a', 0]],
          async: [['a', 0]],
          node: [{ sku: 'bolt' }],
          eslint: ['explicit-zip-strict', 'no-iterator-reuse'],
        });
      });
    }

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
