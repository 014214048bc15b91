// https://github.com/sindresorhus/file-type/issues/362
// The type of a file is read from its stream, and what is left of that stream is saved.
import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { FILE } from '../../built-on/servers.ts';
import { fromStream } from '../file-type.ts';

const upload = createReadStream(FILE);
console.log(await fromStream(upload));
const saved = upload.pipe(new PassThrough());
assert.equal(await text(saved), readFileSync(FILE, 'utf8'));
