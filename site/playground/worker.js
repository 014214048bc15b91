// Runs the example that it is sent, and posts each line of output. It posts `{ kind: 'done' }` once
// the example has ended and no timer is left, and `{ kind: 'busy' }` when a timer is set after that.
import './budget.js';
import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { compile } from './compile.js';
import { pageConsole } from './console.js';
import { MODULE_NAMES } from './module-names.js';
import { clearOutput, print, show } from './output.js';
import { whileBusy } from './timers.js';

function sleep(ms, value, { signal } = {}) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const timer = setTimeout(resolve, ms, value);
    signal?.addEventListener('abort', () => (clearTimeout(timer), reject(signal.reason)));
  });
}

const MODULES = [sync, async, { setTimeout: sleep }];

function load(name) {
  const module = MODULES[MODULE_NAMES.indexOf(name)];
  if (!module) throw new Error(`this page can import ${MODULE_NAMES.join(', ')}, got '${name}'`);
  return new Proxy(
    { __esModule: true, ...module },
    {
      get(exports, key) {
        if (key in exports || typeof key === 'symbol') return exports[key];
        throw new SyntaxError(`'${name}' has no export named '${key}'`);
      },
    },
  );
}

// The example's own frame may lie far below the library's.
Error.stackTraceLimit = 100;

/** The line of the example that is nearest to the top of an error's stack. */
function lineOf(error) {
  const [, line] = /blob:.*:(\d+):\d+/.exec(error?.stack) ?? [];
  return error?.loc?.line ?? (line && Number(line));
}

function fail(error, reached) {
  postMessage({ kind: 'failure', text: show(error), line: lineOf(error) ?? reached });
}

Object.assign(console, pageConsole);

for (const type of ['error', 'unhandledrejection']) {
  globalThis.addEventListener(type, (event) => {
    event.preventDefault();
    fail(event.error ?? event.reason);
  });
}

async function run(source) {
  let reached;
  const report = {
    reached: (line) => (reached = line),
    value: (line, value) => print('value', show(value), line),
    unmarked: (line, value) => value !== undefined && report.value(line, value),
    threw: (line, error) => print('threw', show(error), line),
  };
  clearOutput();
  try {
    const url = URL.createObjectURL(new Blob([compile(source)], { type: 'text/javascript' }));
    const { default: example } = await import(/* @vite-ignore */ url);
    await example(load, {}, report);
  } catch (error) {
    fail(error, reached);
  }
}

globalThis.addEventListener('message', ({ data }) => whileBusy(() => run(data)));
