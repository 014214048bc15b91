import { spawn } from 'node:child_process';
import { join } from 'node:path';

const cwd = join(import.meta.dirname, '../..');

/** The lines that a terminal of `columns` shows after `output`, which may erase and move up. */
export function screenOf(output, columns) {
  const lines = [[]];
  let [row, column] = [0, 0];
  // eslint-disable-next-line no-control-regex
  for (const [token] of output.matchAll(/\x1b\[[\d;]*[A-Za-z]|./gsu)) {
    if (token === '\r') column = 0;
    else if (token === '\n') lines[++row] ??= [];
    else if (token === '\x1b[A') row--;
    else if (token === '\x1b[K') lines[row].length = column;
    else if (!token.startsWith('\x1b')) {
      if (column === columns) [lines[++row], column] = [[], 0];
      lines[row][column++] = token;
    }
  }
  return lines.map((line) => line.join(''));
}

/**
 * Runs a module on a pseudo-terminal, with `script` of util-linux. `onOutput(output, type)` sees all
 * the output so far, and may type.
 */
export function onTerminal(code, { columns = 80, onOutput } = {}) {
  const line = `stty cols ${columns} rows 24; exec "$NODE" --input-type=module --eval "$CODE"`;
  const env = {
    ...process.env,
    SHELL: '/bin/sh',
    TERM: 'xterm',
    NODE: process.execPath,
    CODE: code,
  };
  const child = spawn('script', ['-qefc', line, '/dev/null'], { cwd, env, timeout: 50_000 });
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    output += text;
    onOutput?.(output, (keys) => child.stdin.write(keys));
  });
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => {
      const frames = output.split('\r\x1b[K').filter((frame) => frame && !frame.includes('\n'));
      resolve({ status, output, frames, screen: screenOf(output, columns) });
    });
  });
}
