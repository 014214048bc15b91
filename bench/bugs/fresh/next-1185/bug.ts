// https://github.com/vercel/next.js/pull/1185
// A router keeps the promise of a response for each route, and two visits read it.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { listen } from '../../built-on/servers.ts';

const origin = await listen(createServer((_, response) => response.end('{"page":"about"}')));
const fetching: Record<string, Promise<Response>> = {};

async function fetchRoute(route: string) {
  const response = await (fetching[route] ??= fetch(origin + route));
  return response;
}

async function visit(route: string) {
  const response = await fetchRoute(route);
  return response.json();
}

assert.deepEqual(await visit('about'), { page: 'about' });
assert.deepEqual(await visit('about'), { page: 'about' });
