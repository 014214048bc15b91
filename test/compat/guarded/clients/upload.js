// undici reads a body once it has a connection, with no line of the program on the stack.
/* eslint-disable reiterate/no-iterator-reuse */
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { request } from 'undici';

const server = createServer(async (incoming, reply) => reply.end(await text(incoming)));
await once(server.listen(0, '127.0.0.1'), 'listening');
const url = `http://127.0.0.1:${server.address().port}`;

async function* parts() {
  yield 'stored';
}
const kept = parts();
for (let attempt = 0; attempt < 2; attempt++) {
  const body = process.argv[2] === 'bug' ? kept : parts();
  console.log(await (await request(url, { method: 'PUT', body, reset: true })).body.text());
}
server.close();
