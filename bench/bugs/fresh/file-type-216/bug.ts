// https://github.com/sindresorhus/file-type/issues/216
// A stream is piped on after the detection of its type has piped it elsewhere.
import assert from 'node:assert/strict';
import { createReadStream, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { text } from 'node:stream/consumers';
import { FILE } from '../../built-on/servers.ts';
import { withFileType } from '../file-type.ts';

const stream = createReadStream(FILE);
const typed = await withFileType(stream);
console.log(typed.fileType);
await new Promise((resolve) => setImmediate(resolve));
const sent = stream.pipe(new PassThrough());
assert.equal(await text(sent), readFileSync(FILE, 'utf8'));
