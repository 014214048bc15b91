// https://github.com/http-party/node-http-proxy/issues/667
// A request is read to sign its body, and is then proxied.
import assert from 'node:assert/strict';
import { createServer, request } from 'node:http';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { listen } from '../../built-on/servers.ts';
import { bodyParser, post, serve } from '../../held-out/app.ts';

const target = await listen(
  createServer(async (incoming, response) => response.end(await text(incoming).catch(() => ''))),
);

const url = await serve(bodyParser, (incoming, response) => {
  const headers = { signature: String(incoming.rawBody?.length) };
  const outgoing = request(target, { method: 'POST', headers, agent: false }, (reply) =>
    reply.pipe(response),
  );
  Readable.from([incoming.rawBody]).pipe(outgoing);
});
assert.equal(await post(url, 'amount=5'), 'amount=5');
