import vm from 'node:vm';
import { guard } from 'reiterate/guard';
import { onTestFinished } from 'vitest';

/** Guards the rest of the test, and returns the list that its reports are added to. */
export function watch(options) {
  const reports = [];
  const installed = guard({ onReuse: (error) => reports.push(error), ...options });
  onTestFinished(() => installed.close());
  return reports;
}

/** The value of `code`, as if that stood in the file `path` of a project in /app. */
export function inFile(path, code) {
  return vm.runInThisContext(code, { filename: `/app/${path}` });
}

export function raise(error) {
  throw error;
}

/** `file:line:` of the caller, or of a line near it. */
export function line(offset = 0) {
  const [, file, number] = /([^ (]+):(\d+):\d+\)?$/.exec(new Error().stack.split('\n')[2]);
  return `${file}:${Number(number) + offset}:`;
}
