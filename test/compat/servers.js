// The built package inside real servers, with sequences as requests and as replies.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { describe, test } from 'node:test';
import { createAdaptorServer } from '@hono/node-server';
import axios from 'axios';
import express from 'express';
import fastify from 'fastify';
import got from 'got';
import { Hono } from 'hono';
import * as r from '../../dist/async/index.js';
import { readLines } from '../../dist/node/index.js';
import { event, ignore, listen, settle } from './no-harm/story.js';

const timeout = 60_000;
const LINES = Array.from({ length: 2000 }, (_, i) => `line ${i} `.padEnd(99, '.'));
const lines = () => r.map(LINES, (line) => `${line}\n`);
const BODY = `${LINES.join('\n')}\n`;

/** Hono, with each way to make a body of a sequence. */
const hono = (bodyOf) => (handle) => {
  const app = new Hono().onError((error, c) => c.text(error.name, 500));
  app.post('/', async (c) => {
    const [status, reply] = await handle(c.req.raw.body);
    return new Response(typeof reply === 'string' ? reply : bodyOf(reply), { status });
  });
  return createAdaptorServer({ fetch: app.fetch });
};

/** Each makes a server of `handle(body)`, which gives a status, and a string or a sequence. */
const frameworks = {
  Express: (handle) =>
    http.createServer(
      express().post('/', async (request, response) => {
        const [status, reply] = await handle(request);
        if (typeof reply === 'string') response.status(status).send(reply);
        else await pipeline(reply, response.status(status)).catch(ignore);
      }),
    ),
  async Fastify(handle) {
    const app = fastify();
    app.addContentTypeParser('*', (_, payload, done) => done(null, payload));
    app.post('/', async (request, response) => {
      const [status, reply] = await handle(request.body);
      return response.code(status).send(typeof reply === 'string' ? reply : Readable.from(reply));
    });
    await app.ready();
    return app.server;
  },
  'Hono, with the sequence as the body': hono((reply) => reply),
  'Hono, with toStream': hono(r.toStream),
  'Hono, with ReadableStream.from': hono((reply) => ReadableStream.from(reply)),
};

/** `post()` starts a request. All go over one connection, for as long as that is kept alive. */
async function start(context, server) {
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
  context.after(() => [agent.destroy(), server.close().closeAllConnections()]);
  let connections = 0;
  const port = await listen(server.on('connection', () => connections++));
  const headers = { 'content-type': 'application/octet-stream' };
  const post = () =>
    http.request({ host: '127.0.0.1', port, method: 'POST', agent, headers }).on('error', ignore);
  async function send(body) {
    const request = post();
    const [[response]] = await Promise.all([once(request, 'response'), pipeline(body, request)]);
    return [response.statusCode, await text(response)];
  }
  return { post, send, connections: () => connections, url: `http://127.0.0.1:${port}/` };
}

const bytes = (texts) => r.map(texts, (part) => Buffer.from(part));

for (const [name, serverOf] of Object.entries(frameworks)) {
  describe(name, { timeout }, () => {
    const serve = async (context, handle) => start(context, await serverOf(handle));

    test('a sequence goes up, and one made of it comes back', async (context) => {
      const { send, connections } = await serve(context, async (body) => {
        const kept = r.cache(readLines(body));
        await kept.toArray();
        return [200, bytes(kept.map(async (line) => `${line}\n`, { concurrency: 4 }))];
      });
      for (let i = 0; i < 2; i++) assert.deepEqual(await send(lines()), [200, BODY]);
      assert.equal(connections(), 1);
    });

    test('an owner has the body after the reply has gone', async (context) => {
      let kept;
      const { send } = await serve(context, (body) => ((kept = r.cache(body)), [202, 'later']));
      assert.deepEqual(await send([BODY]), [202, 'later']);
      await settle();
      assert.equal(await text(kept), BODY);
    });

    const refusals = {
      unread: (body) => r.cache(body).close(),
      'after one line': (body) => readLines(body).take(1).toArray(),
    };
    for (const [when, leave] of Object.entries(refusals)) {
      test(`an upload is refused ${when}, and the next is served`, async (context) => {
        const { send } = await serve(context, async (body) => (await leave(body), [401, 'no']));
        for (let i = 0; i < 3; i++) assert.deepEqual(await send([BODY]), [401, 'no']);
      });
    }

    test('an upload that is cut is an error', async (context) => {
      const heard = new PassThrough({ objectMode: true });
      const { post } = await serve(context, async (body) => {
        await readLines(body)
          .forEach((line) => void heard.write(line))
          .catch(() => heard.write('an error'));
        heard.end();
        return [200, ''];
      });
      const request = post();
      request.write('first\n');
      await once(heard, 'readable');
      request.destroy();
      assert.deepEqual(await heard.toArray(), ['first', 'an error']);
    });

    test('a client leaves while a pull waits: the source is closed, and the server lives', async (context) => {
      const feeds = [new PassThrough(), new PassThrough().end('second')];
      const [first] = feeds;
      const { post, send } = await serve(context, () => [200, bytes(feeds.shift())]);
      first.write('first');
      const request = post().end('x');
      const [response] = await once(request, 'response');
      await once(response, 'data');
      await settle();
      request.destroy();
      // These two tell their source only when the pull has been answered.
      if (!name.startsWith('Hono')) void settle().then(() => first.write('more'));
      await event(first, 'close');
      await settle();
      assert.deepEqual(await send(['x']), [200, 'second']);
    });

    test('a reply that fails does not pass for a whole one', async (context) => {
      context.mock.method(console, 'error', ignore);
      const failing = r.map([0, 1], (i) => (i ? settle().then(() => assert.fail()) : 'first'));
      const { send } = await serve(context, () => [200, bytes(failing)]);
      await assert.rejects(send(['x']));
    });
  });
}

// axios and Fastify give up when they find no `on`, in words of their own, which the manual quotes.
// A sequence cannot have one: `stream.pipeline` would then make the same mistake.
describe('what takes a sequence for a Node stream', { timeout }, () => {
  const manual = readFileSync(
    new URL('../../docs/reference/live-sources.md', import.meta.url),
    'utf8',
  );
  const wordsOf = (name) => manual.match(new RegExp(`^\\| ${name} +\\| \`(.+)\` +\\|$`, 'm'))[1];
  const echo = (context) =>
    start(
      context,
      http.createServer((request, response) => request.pipe(response)),
    );

  const clients = {
    got: async (url, body) => (await got.post(url, { body })).body,
    axios: async (url, body) => (await axios.post(url, body, { proxy: false })).data,
  };
  for (const [name, post] of Object.entries(clients)) {
    test(`${name} refuses it, and takes Readable.from`, async (context) => {
      const { url } = await echo(context);
      assert.equal(await post(url, Readable.from(lines())), BODY);
      const words = name === 'got' ? 'Readable.from' : wordsOf(name);
      await assert.rejects(post(url, lines()), ({ message }) => message.includes(words));
    });
  }

  test('Fastify refuses it', async (context) => {
    const app = fastify().get('/', async () => lines());
    await app.ready();
    const response = await fetch((await start(context, app.server)).url);
    const { message } = await response.json();
    assert.equal(response.status, 500);
    assert.ok(message.includes(wordsOf('Fastify')), message);
  });
});

test('fetch sends a sequence', { timeout }, async (context) => {
  const server = http.createServer(async (request, response) => response.end(await text(request)));
  const { url } = await start(context, server);
  const response = await fetch(url, { method: 'POST', body: bytes(lines()), duplex: 'half' });
  assert.deepEqual(await readLines(response).toArray(), LINES);
});

test("a drained web stream is refused where Hono's Response stands in for the global one", async () => {
  const stream = ReadableStream.from(['a']);
  await text(stream);
  createAdaptorServer({ fetch: ignore });
  assert.doesNotThrow(() => new Response(stream));
  await assert.rejects(r.from(stream).toArray(), r.ConsumedError);
  assert.deepEqual(await r.from(ReadableStream.from([])).toArray(), []);
});
