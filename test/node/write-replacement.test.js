// What a rewrite keeps of the old file, and what it leaves beside the new one.
import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { finish, folderWith, program, start, startNode, twins } from './support.js';

const NOBODY = 65534;
const modeOf = (path) => fs.statSync(path).mode & 0o7777;

function oldFile(mode = 0o644) {
  const folder = folderWith({ out: 'old\n' });
  const path = join(folder, 'out');
  fs.chmodSync(path, mode);
  return { folder, path, hidden: () => fs.readdirSync(folder).filter((name) => name[0] === '.') };
}

describe.each(twins)('a rewrite, $twin', ({ suffix, writeLines }) => {
  const call = `await writeLines${suffix}`;

  test('works under the permission model, and keeps the mode', async () => {
    const { path } = oldFile(0o640);
    const known = process.allowedNodeEnvironmentFlags.has('--permission');
    const flags = [
      known ? '--permission' : '--experimental-permission',
      '--allow-fs-read=*',
      '--allow-fs-write=*',
      '--input-type=module',
    ];
    const child = start(process.execPath, [...flags, '-e', program(`${call}('${path}', ['a']);`)]);
    expect((await finish(child)).status).toBe(0);
    expect([fs.readFileSync(path, 'utf8'), modeOf(path)]).toEqual(['a\n', 0o640]);
  });

  test.runIf(process.getuid() === 0).each([
    ['the group', NOBODY, '640', '600'],
    ['the group, which was shut out', NOBODY, '604', '600'],
    ['the group, which had what all have', NOBODY, '2664', '644'],
    ['the owner or the group', 0, '6777', '777'],
  ])('by a user who cannot keep %s gives nobody more', async (_, owner, before, after) => {
    const { folder, path } = oldFile();
    fs.chmodSync(folder, 0o777);
    fs.chownSync(path, owner, 0);
    fs.chmodSync(path, before);
    const drop = `process.setgroups([]); process.setgid(${NOBODY}); process.setuid(${NOBODY});`;
    expect((await finish(startNode(`${drop} ${call}('${path}', ['a']);`))).stderr).toBe('');
    expect(modeOf(path).toString(8)).toBe(after);
  });

  test('keeps the rights that the file has at the end', async () => {
    const { path } = oldFile(0o666);
    function* rows() {
      yield 'a';
      fs.chmodSync(path, 0o600);
    }
    await writeLines(path, rows());
    expect(modeOf(path)).toBe(0o600);
  });

  test('removes what a killed writer has left, and nothing of a live one', async () => {
    const { folder, path, hidden } = oldFile();
    const child = startNode(`setInterval(() => {}, 1000);
      await writeLines('${path}', { next: () => new Promise(() => console.log('begun')) });`);
    await once(child.stdout, 'data');
    const [own] = hidden();
    // Neither that of another machine nor a file of the user's is known to be abandoned.
    const others = [own.replace(/\.\w{8}-/, '.00000000-'), '.out.mine.tmp'];
    for (const name of others) fs.writeFileSync(join(folder, name), '');
    await writeLines(path, ['a']);
    expect(hidden()).toHaveLength(3);
    child.kill('SIGKILL');
    await once(child, 'exit');
    await writeLines(path, ['b']);
    expect(hidden().sort()).toEqual(others.sort());
  });

  test('tells its own files from those of an earlier process with its id', async () => {
    const { folder, path, hidden } = oldFile();
    let earlier;
    function* rows() {
      earlier = join(folder, hidden()[0]);
      fs.utimesSync(earlier, 0, 0);
      twins[0].writeLines(path, ['inner']);
      yield 'outer';
    }
    await writeLines(path, rows());
    expect(fs.readFileSync(path, 'utf8')).toBe('outer\n');
    fs.writeFileSync(earlier, '');
    fs.utimesSync(earlier, 0, 0);
    await writeLines(path, ['a']);
    expect(hidden()).toEqual([]);
  });

  test.each([
    ['win32', 'a\n'],
    ['linux', 'old\n'],
  ])('tries a rename again only on Windows: %s', async (platform, content) => {
    const { path, hidden } = oldFile();
    const real = Object.getOwnPropertyDescriptor(process, 'platform');
    onTestFinished(() => {
      Object.defineProperty(process, 'platform', real);
      vi.restoreAllMocks();
    });
    Object.defineProperty(process, 'platform', { value: platform });
    const held = () => {
      throw Object.assign(new Error('held'), { code: 'EPERM' });
    };
    const rename = suffix ? vi.spyOn(fs, 'renameSync') : vi.spyOn(fs.promises, 'rename');
    rename.mockImplementationOnce(held).mockImplementationOnce(held);
    await (async () => writeLines(path, ['a']))().catch(({ code }) => expect(code).toBe('EPERM'));
    expect([fs.readFileSync(path, 'utf8'), hidden()]).toEqual([content, []]);
  });
});
