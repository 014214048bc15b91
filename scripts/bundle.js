// Makes dist/, which is what users get, of what tsc has put in build/. See "The builds" in
// docs/architecture.md.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

const LIBRARY = ['sync', 'async', 'node', 'guard', 'eslint']
  .map((folder) => `${folder}/index`)
  .concat('guard/register');
const COMMAND = ['cli/bin', 'cli/main'];
/** The folders that a bundler may take a part of. */
const SHAKEN = ['core', 'sync', 'async', 'node', 'guard'];
/** It stays CommonJS, and so a file of its own. */
const LOADER = 'load-decoders.cjs';
/** What it loads. The package has only ES modules, which not every `require` takes. */
const DECODERS = { entry: '@exodus/bytes/encoding.js', bundle: 'dist/decoders.cjs' };
/** It is written last, so its time says whether dist/ is whole and up to date. */
const LAST = 'dist/cjs/package.json';

const timeOf = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (timeOf(LAST) > Math.max(timeOf('build/tsbuildinfo'), timeOf(import.meta.filename))) {
  process.exit();
}

const { build, transform } = await import('esbuild');
const { rollup } = await import('rollup');
const { dts } = await import('rollup-plugin-dts');

const partsOf = (id) => relative('build', id).split(sep);

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
}

/** Comments are for readers of the source and the declarations. Node would scan them at each start. */
async function withoutComments(code) {
  const bare = await transform(code, { minifyWhitespace: true, charset: 'utf8' });
  return (await transform(bare.code, { charset: 'utf8' })).code;
}

/** Gives the entries, and for each top folder one `bundle` with the rest of its modules. */
async function chunksOf(entries, extension, { plugins, ...options } = {}) {
  const graph = await rollup({
    input: Object.fromEntries(entries.map((entry) => [entry, `build/${entry}${extension}`])),
    plugins,
    external: (id, importer, isResolved) =>
      importer && !isResolved && (!id.startsWith('.') || id.endsWith(LOADER)),
    makeAbsoluteExternalsRelative: false,
    // Every line of code is in use, while most declarations are not public.
    treeshake: extension === '.d.ts',
    onwarn({ code, message }) {
      // The declarations of `guard/register` are empty.
      if (code !== 'CIRCULAR_DEPENDENCY' && code !== 'EMPTY_BUNDLE') throw new Error(message);
    },
  });
  const { output } = await graph.generate({
    entryFileNames: `[name]${extension}`,
    manualChunks(id, { getModuleInfo }) {
      const [folder] = partsOf(id);
      // The command loads each subcommand when it is called.
      return getModuleInfo(id).isEntry || folder === 'cli' ? undefined : `${folder}/bundle`;
    },
    chunkFileNames({ name, isDynamicEntry, facadeModuleId }) {
      if (isDynamicEntry) return `cli/${partsOf(facadeModuleId)[1].replace('.js', '')}.js`;
      return `${name.includes('/') ? '' : 'cli/'}${name}${extension}`;
    },
    onlyExplicitManualChunks: true,
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    generatedCode: 'es2015',
    ...options,
  });
  return output;
}

/** Puts back two things that joining declarations drops: their `lib`, and `type` in an export. */
function mended({ code, isEntry }, values) {
  if (!isEntry) return `/// <reference lib="esnext.disposable" />\n${code}`;
  const marked = (name) => (values.includes(name) ? name : `type ${name}`);
  return code.replace(
    /^export \{ (.*) \} from/gm,
    (_, names) => `export { ${names.split(', ').map(marked).join(', ')} } from`,
  );
}

async function copyModule(file) {
  const code = await withoutComments(readFileSync(join('build', file), 'utf8'));
  // One that held only types is empty, and nothing imports it.
  if (!/^(export \{\};)?\s*$/.test(code)) write(join('dist/modules', file), code);
}

/** From the source: the `exports.__esModule` that tsc adds breaks a bundle of Vite 6 or 7. */
async function writeLoader(dir) {
  const code = await withoutComments(readFileSync('src/node/text/load-decoders.cts', 'utf8'));
  const path = relative(dir, DECODERS.bundle).replaceAll(sep, '/');
  write(join(dir, LOADER), code.replace(DECODERS.entry, path));
}

/** Stands for `node:buffer`, since a bundle in the form of an ES module has no `require`. */
const BUFFER = "data:text/javascript,export const { isAscii } = process.getBuiltinModule('buffer')";

/** In their form for Node, where windows-1252 is several times as fast (benchmark "legacy"). */
async function bundleDecoders() {
  const license = readFileSync('node_modules/@exodus/bytes/LICENSE', 'utf8');
  await build({
    stdin: { contents: `export { TextDecoder } from '${DECODERS.entry}';`, resolveDir: '.' },
    outfile: DECODERS.bundle,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    plugins: [
      {
        name: 'buffer',
        setup: (bundler) =>
          bundler.onResolve({ filter: /^node:buffer$/ }, ({ kind }) =>
            bundler.resolve(BUFFER, { kind }),
          ),
      },
    ],
    banner: { js: `/*! @exodus/bytes\n\n${license}*/` },
  });
}

rmSync('dist', { recursive: true, force: true });

const commonJs = { format: 'cjs', exports: 'named', esModule: true, interop: 'auto' };
const builds = {
  dist: await chunksOf([...LIBRARY, ...COMMAND], '.js'),
  'dist/cjs': await chunksOf(LIBRARY, '.js', commonJs),
};
const declarations = await chunksOf(LIBRARY, '.d.ts', { plugins: [dts()] });

for (const [dir, chunks] of Object.entries(builds)) {
  for (const { fileName, code } of chunks) write(join(dir, fileName), await withoutComments(code));
  for (const chunk of declarations) {
    const values = chunks.find(({ name }) => name === chunk.name).exports;
    write(join(dir, chunk.fileName), mended(chunk, values));
  }
  await writeLoader(join(dir, 'node'));
}

await Promise.all(
  readdirSync('build', { recursive: true })
    .filter((file) => SHAKEN.includes(file.split(sep)[0]) && file.endsWith('.js'))
    .map(copyModule),
);
await writeLoader('dist/modules/node/text');
await bundleDecoders();
write(
  'dist/guard/preload.cjs',
  await withoutComments(readFileSync('build/guard/preload.cjs', 'utf8')),
);

write(LAST, '{ "type": "commonjs" }\n');
