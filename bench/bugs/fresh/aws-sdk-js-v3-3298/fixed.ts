// https://github.com/aws/aws-sdk-js-v3/issues/3298
// Two downloads go through the same transform streams.
import assert from 'node:assert/strict';
import { PassThrough, Readable, type Transform } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, gzipSync } from 'node:zlib';

const getObject = async (key: string) => ({ Body: Readable.from([gzipSync(`rows of ${key}`)]) });

async function download(key: string, parser: Transform) {
  const { Body } = await getObject(key);
  return pipeline(Body, createGunzip(), parser, text);
}

assert.equal(await download('a', new PassThrough()), 'rows of a');
assert.equal(await download('b', new PassThrough()), 'rows of b');
