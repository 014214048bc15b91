// https://github.com/mongodb-js/mongodb-core/pull/18
// `next()` is called on a cursor that has been read to its end, and never calls back.
import assert from 'node:assert/strict';
import { Cursor } from '../cursor.ts';

const find = () => new Cursor([{ id: 1 }]);
const cursor = find();
await new Promise((resolve) => cursor.toArray(resolve));
assert.deepEqual(await new Promise((resolve) => cursor.next(resolve)), { id: 1 });
