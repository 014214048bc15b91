import fs from 'node:fs';
import { IteratorPass } from '../async/passes/leaves.js';
import { AsyncSeq } from '../async/seq.js';
import { complaint, isThenable, readOptions } from '../core/arguments/check.js';
import { open } from '../sync/passes/open.js';
import { Seq } from '../sync/seq.js';
import { readAsyncOptions, until } from './options.js';
import { canTidy, canTidySync, list, listSync } from './walk/disk.js';
import { type Child, OPTIONS, type Plan, readPlan, Tree } from './walk/tree.js';
import type { AsyncWalkOptions, WalkEntry, WalkOptions } from './walk/types.js';

/**
 * Each folder from `root` down, parents first and in sorted order, with the names in it. A folder
 * is read when it is reached, and none is held open. One that cannot be read throws, unless
 * `onError` takes the error.
 *
 * @example
 * const names = walk('examples/notes').flatMap(({ files }) => files);
 * await names.toArray(); // => ['todo.txt', 'bread.md', 'soup.md', 'lisbon.txt']
 */
export function walk(root: string | URL, options?: AsyncWalkOptions): AsyncSeq<WalkEntry> {
  const read = readAsyncOptions('walk', options, OPTIONS);
  const plan = readPlan('walk', root, read);
  const entries = new AsyncSeq([], () => new IteratorPass<WalkEntry>('walk', visit(plan)));
  return until(read.signal, entries);
}

/**
 * `walk` for sync code.
 *
 * @example
 * const folders = walkSync('examples/notes');
 * folders.map(({ files }) => files.length).toArray(); // => [1, 2, 1]
 */
export function walkSync(root: string | URL, options?: WalkOptions): Seq<WalkEntry> {
  const plan = readPlan('walkSync', root, readOptions('walkSync', options, OPTIONS));
  return new Seq([], () => open('walkSync', visitSync(plan)));
}

async function* visit(plan: Plan): AsyncGenerator<WalkEntry, void> {
  const { followSymlinks, skip } = plan;
  const tree = new Tree(plan, await canTidy(plan.root));
  for (let folder; (folder = tree.next());) {
    let listing;
    try {
      const stats = followSymlinks && (await fs.promises.stat(folder.path, { bigint: true }));
      if (stats && tree.closesCycle(folder, stats)) continue;
      listing = await list(folder.path);
    } catch (error) {
      await tree.report(folder.path, error);
      continue;
    }
    for (const name of listing.misnamed) await tree.reportName(folder, name);
    const kept: Child[] = [];
    for (const child of tree.childrenOf(folder, listing.entries)) {
      try {
        if (child.isLink) child.isFolder = (await fs.promises.stat(child.path)).isDirectory();
      } catch (error) {
        await tree.reportLink(child, error);
      }
      if (!child.isFolder || !(await skip?.(child.path))) kept.push(child);
    }
    yield tree.enter(folder, kept);
  }
}

function* visitSync(plan: Plan): Generator<WalkEntry, void> {
  const { followSymlinks, skip } = plan;
  const tree = new Tree(plan, canTidySync(plan.root));
  for (let folder; (folder = tree.next());) {
    let listing;
    try {
      const stats = followSymlinks && fs.statSync(folder.path, { bigint: true });
      if (stats && tree.closesCycle(folder, stats)) continue;
      listing = listSync(folder.path);
    } catch (error) {
      tree.report(folder.path, error);
      continue;
    }
    for (const name of listing.misnamed) tree.reportName(folder, name);
    const kept: Child[] = [];
    for (const child of tree.childrenOf(folder, listing.entries)) {
      try {
        if (child.isLink) child.isFolder = fs.statSync(child.path).isDirectory();
      } catch (error) {
        tree.reportLink(child, error);
      }
      if (!child.isFolder || !verdict(skip?.(child.path))) kept.push(child);
    }
    yield tree.enter(folder, kept);
  }
}

/** A promise is truthy, and would prune every folder. */
function verdict(result: unknown): unknown {
  if (!isThenable(result)) return result;
  throw new TypeError(`${complaint('walkSync', 'skip must not be async', result)}; use walk()`);
}
