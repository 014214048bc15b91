// Packages that take whatever has a `pipe` for a Node stream.
// docs/reference/live-sources.md quotes their errors.
import assert from 'node:assert/strict';
import { Readable, Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { after, before, describe, test } from 'node:test';
import axios from 'axios';
import Fastify from 'fastify';
import got from 'got';
import { map } from '../../dist/async/index.js';

const chunks = map('abc', (letter) => Buffer.from(letter));
const headers = { 'content-type': 'text/plain' };

describe('a sequence as a body', { timeout: 60_000 }, () => {
  const app = Fastify({ forceCloseConnections: true });
  app.post('/', async (request) => request.body);
  app.get('/bare', async () => chunks);
  app.get('/wrapped', async () => Readable.from(chunks));
  let url;
  before(async () => (url = await app.listen({ host: '127.0.0.1', port: 0 })));
  after(() => app.close());

  test('got names Readable.from, which cures it', async () => {
    const post = async (body) => got.post(url, { body, headers }).text();
    await assert.rejects(post(chunks), /Readable\.from/);
    assert.equal(await post(Readable.from(chunks)), 'abc');
  });

  test('axios fails, and Readable.from cures it', async () => {
    const post = (body) => axios.post(url, body, { headers, proxy: false });
    await assert.rejects(post(chunks), /data\.on is not a function/);
    assert.equal((await post(Readable.from(chunks))).data, 'abc');
  });

  test('Fastify fails, and Readable.from cures it', async () => {
    assert.match(await (await fetch(`${url}/bare`)).text(), /Received an instance of AsyncSeq/);
    assert.equal(await (await fetch(`${url}/wrapped`)).text(), 'abc');
  });

  test('Node itself reads it as an iterable', async () => {
    const reply = await fetch(url, { method: 'POST', body: chunks, headers, duplex: 'half' });
    assert.equal(await reply.text(), 'abc');
    assert.equal(await pipeline(chunks, text), 'abc');
    let written = '';
    const write = (chunk, _, done) => ((written += chunk), done());
    await pipeline(chunks, new Writable({ write }));
    assert.equal(written, 'abc');
  });
});
