// https://github.com/vueuse/vueuse/issues/3130
// A hook reads the response that the library has parsed already.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { listen } from '../../built-on/servers.ts';
import { useFetch } from './use-fetch.ts';

const url = await listen(createServer((_, response) => response.end('{"user":"Ada"}')));
const login = useFetch(url);
login.onFetchResponse(async () => {
  assert.deepEqual(login.data, { user: 'Ada' });
});
