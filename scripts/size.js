// Fails if a bundle that imports only `zip` outgrows its budget, in a project that has installed it.
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const BUDGET = 5120;

const project = mkdtempSync(join(tmpdir(), 'reiterate-size-'));
for (const path of ['package.json', 'dist/modules']) {
  const installed = join(project, 'node_modules/reiterate', path);
  cpSync(join(import.meta.dirname, '..', path), installed, { recursive: true });
}
const { outputFiles } = buildSync({
  stdin: { contents: "export { zip } from 'reiterate';", resolveDir: project },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
});
rmSync(project, { recursive: true });
const size = gzipSync(outputFiles[0].contents).length;
console.log(`zip alone: ${size} bytes minified and gzipped, of ${BUDGET}`);
if (size > BUDGET) process.exitCode = 1;
