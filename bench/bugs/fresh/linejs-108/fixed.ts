// https://github.com/evex-dev/linejs/issues/108
// A client hands out one stream of events, and a second listener loops over it while the first does.
import assert from 'node:assert/strict';
import { streamOf } from '../../held-out/streams.ts';

const listenTalkEvents = () => streamOf('message', 'read');

async function listen() {
  const heard = [];
  for await (const event of listenTalkEvents()) heard.push(event);
  return heard.length;
}

assert.deepEqual(await Promise.all([listen(), listen()]), [2, 2]);
