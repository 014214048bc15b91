// Reports on uses that are both in a dependency, or both in one helper.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { numbers } from '../compat/conformance/guard-cases.js';
import { inFile, line, watch } from './support.js';

/** It reads in a callback, so no frame of its caller is on the stack. */
const sdk = (read) =>
  inFile(
    'node_modules/sdk/index.js',
    `(body) => new Promise((done) => setTimeout(() => done((async () => { ${read} })().catch(() => {}))))`,
  );
const upload = sdk('for await (const chunk of body);');
const parse = sdk('await body.text();');
const start = (controller) => (controller.enqueue('a'), controller.close());

test.for([
  ['a file', upload, () => createReadStream('LICENSE'), line()],
  ['a web stream', upload, () => new ReadableStream({ start }), line()],
  ['a Response', parse, () => new Response('a'), line()],
  ["a Response's body", upload, () => new Response('a').body, line()],
  ['a Request', parse, () => new Request('http://localhost', { method: 'PUT', body: 'a' }), line()],
])('the report names the line that made %s', async ([, use, make, made]) => {
  const reports = watch();
  const source = make();
  await use(source);
  await use(source);
  expect(reports.map(({ message }) => message)).toEqual([
    expect.stringContaining(`\n  made at:    ${made}`),
  ]);
});

test('a response is made where it was fetched', async () => {
  const server = createServer((_, reply) => reply.end('a'));
  onTestFinished(() => server.close().closeAllConnections());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const reports = watch();
  const response = await fetch(`http://127.0.0.1:${server.address().port}`);
  await parse(response);
  await parse(response);
  expect(reports[0].message).toContain(`made at:    ${line(-3)}`);
});

test('sources from two lines are two reports, though one line of a dependency reads both', async () => {
  const reports = watch();
  const [one, other] = [new Response('a'), new Response('b')];
  for (const response of [one, one, other, other]) await parse(response);
  expect(reports).toHaveLength(2);
});

test('two uses with one place and one caller go on to the callers that differ', () => {
  const reports = watch();
  const size = (source) => [...source].length;
  const isEmpty = (source) => size(source) === 0;
  const source = numbers();
  isEmpty(source);
  isEmpty(source);
  const [, first, second] = reports[0].message.split('\n');
  expect(first).toContain(`, from ${line(-3)}`);
  expect(second).toContain(`, from ${line(-3)}`);
});
