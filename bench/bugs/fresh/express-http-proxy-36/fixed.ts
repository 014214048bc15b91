// https://github.com/villadora/express-http-proxy/pull/36
// A proxy collects the body of a request that an earlier middleware has parsed.
import assert from 'node:assert/strict';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { listen } from '../../built-on/servers.ts';
import { bodyParser, post, serve } from '../../held-out/app.ts';

const target = await listen(
  createServer(async (incoming, response) => response.end(await text(incoming).catch(() => ''))),
);

const url = await serve(bodyParser, (incoming, response) => {
  const forward = (body: string) =>
    request(target, { method: 'POST', agent: false }, (reply) => reply.pipe(response)).end(body);
  if (incoming.rawBody !== undefined) return forward(incoming.rawBody);
  let body = '';
  incoming.on('data', (chunk) => (body += chunk));
  incoming.on('end', () => forward(body));
});
assert.equal(await post(url, '{"a":1}'), '{"a":1}');
