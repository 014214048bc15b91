// Walks a folder twice: for the average size of its files, and then for those above it.
// Run it with: node examples/large-files.js FOLDER
import { lstatSync } from 'node:fs';
import { join, relative } from 'node:path';
import { walkSync } from 'reiterate/node';
import { print, run, sample } from './command.js';

await run({ usage: 'FOLDER', samples: [sample('notes')] }, async (root) => {
  const sizes = walkSync(root)
    .flatMap(({ path, files }) => files.map((name) => join(path, name)))
    .map((path) => ({ path, size: lstatSync(path).size }));

  const [count, total] = sizes.reduce(([n, sum], { size }) => [n + 1, sum + size], [0, 0]);
  await print(`files: ${count}, bytes: ${total}, larger than the average:`);
  for (const { path, size } of sizes.filter(({ size }) => size > total / count)) {
    await print(`${String(size).padStart(12)}  ${relative(root, path)}`);
  }
});
