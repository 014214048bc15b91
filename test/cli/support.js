import { folderWith, shell } from '../node/support.js';

const bin = new URL('../../dist/cli/bin.js', import.meta.url).pathname;

/** Runs a line of bash in a folder with these files. In it, `reiterate` is the command. */
export const inFolder = (files, line) =>
  shell(`BIN='${bin}'; reiterate() { node "$BIN" "$@"; }; cd '${folderWith(files)}'; ${line}`);

export const diff = (old, fresh, flags = '') =>
  inFolder({ old, new: fresh }, `reiterate diff old new ${flags}`);

/** The lines before the totals. */
export async function findings(...args) {
  const { status, stdout, stderr } = await diff(...args);
  if (status > 1) throw new Error(stderr);
  return stdout
    .split('\n')
    .filter(
      (line) => !/^(old:|new:|repeats |left out:|passed over:|changes in |taken for |$)/.test(line),
    );
}
