// https://github.com/caolan/highland/issues/299
// A stream is observed when it has ended already.
import assert from 'node:assert/strict';
import { Stream } from './stream.ts';

const logged: string[] = [];
const foo = new Stream(['foo']);
const observer = foo.observe();
foo.each((item) => logged.push(`log1 ${item}`));
observer.each((item) => logged.push(`log2 ${item}`));
assert.deepEqual(logged, ['log1 foo', 'log2 foo']);
