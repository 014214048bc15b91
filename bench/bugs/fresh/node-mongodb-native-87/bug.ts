// https://github.com/mongodb/node-mongodb-native/pull/87
// `each()` is called on a cursor after `toArray()`.
import assert from 'node:assert/strict';
import { Cursor } from '../cursor.ts';

const find = () => new Cursor([{ id: 1 }, { id: 2 }]);
const cursor = find();
cursor.toArray((documents) => {
  let visited = 0;
  cursor.each((document) => (document ? visited++ : assert.equal(visited, documents.length)));
});
