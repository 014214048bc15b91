// The recipes that call a model, with the real SDKs, against quota-server.js.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import Anthropic from '@anthropic-ai/sdk';
import { buildSync } from 'esbuild';
import OpenAI from 'openai';
import ts from 'typescript';
import { from, map } from '../../dist/async/index.js';
import { readCsv, writeCsv } from '../../dist/node/index.js';
import { until } from '../services/trials.js';
import { here, root, scratch } from './project.js';
import { quotaServer, replyTo, shareUsed, vectorOf } from './quota-server.js';

const RECIPES = ['quota', 'batch', 'streamed', 'embeddings'].map((name) =>
  join(root, `examples/services/${name}.ts`),
);
const { quotaOf, answerFile, storeReplies, embedAll } = await load();

/** Without their types, which Node 20 cannot strip. They import the built package. */
async function load() {
  const built = (entry) => pathToFileURL(join(root, `dist/${entry}/index.js`)).href;
  const outfile = join(scratch(), 'recipes.mjs');
  const contents = RECIPES.map((path) => `export * from ${JSON.stringify(path)};`).join('');
  buildSync({
    stdin: { contents, resolveDir: root },
    alias: {
      'reiterate/async': built('async'),
      'reiterate/node': built('node'),
      openai: import.meta.resolve('openai'),
    },
    target: 'node20',
    external: ['file:*'],
    bundle: true,
    format: 'esm',
    outfile,
  });
  return import(pathToFileURL(outfile));
}

const timeout = 120_000;
const AMPLE = { model: 'local', requests: 1e6, tokens: 1e9, ms: 1000, timeout: 5000 };
const promptsOf = (length) =>
  Array.from({ length }, (_, id) => `${id} ${'word '.repeat((id * 37) % 300)}end`);
const once = (faults) => (prompt, attempt) => attempt === 1 && faults[parseInt(prompt)];

/** The output is there already, from an earlier run. */
async function batchOf(prompts, options, plan) {
  const folder = scratch();
  const [input, output] = [join(folder, 'prompts.csv'), join(folder, 'answers.csv')];
  await writeCsv(
    input,
    prompts.map((prompt, id) => ({ id, prompt })),
  );
  writeFileSync(output, 'good\n');
  const run = (server = options) => answerFile(new OpenAI(server), quotaOf(plan), input, output);
  return { output, run };
}
const promptsTried = ({ admitted }) => new Set(admitted.map(({ prompt }) => prompt)).size;
const answersTo = (prompts) =>
  prompts.map((prompt, id) => ({ id: `${id}`, answer: replyTo(prompt), finish: 'stop' }));

test('the recipes compile with the types of the SDKs', () => {
  const program = ts.createProgram(RECIPES, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    types: ['node'],
    typeRoots: [join(root, 'node_modules/@types')],
    paths: {
      openai: [here('node_modules/openai/index.d.mts')],
      '@anthropic-ai/sdk': [here('node_modules/@anthropic-ai/sdk/index.d.mts')],
    },
  });
  const errors = RECIPES.flatMap((path) =>
    program.getSemanticDiagnostics(program.getSourceFile(path)),
  );
  assert.deepEqual(
    errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText)),
    [],
  );
});

describe('through faults', { timeout, concurrency: true }, () => {
  test('the batch job answers every prompt that can be answered, in order', async (context) => {
    const faults = once({ 3: 'stalls', 5: 'drops', 7: 'is silent', 9: 503, 100: 429 });
    const faultOf = (prompt, attempt) =>
      parseInt(prompt) % 10 === 1 ? 400 : faults(prompt, attempt);
    const { options, seen } = await quotaServer(context, AMPLE, faultOf);
    const prompts = promptsOf(300);
    const { output, run } = await batchOf(prompts, options, AMPLE);
    const failed = await run();
    const expected = answersTo(prompts);
    assert.deepEqual(
      await readCsv(output).toArray(),
      expected.filter(({ id }) => id % 10 !== 1),
    );
    assert.deepEqual(
      failed.map(({ id, error }) => [id, error.status]).sort((a, b) => a[0] - b[0]),
      expected.filter(({ id }) => id % 10 === 1).map(({ id }) => [id, 400]),
    );
    await until(() => seen.open === 0);
    // A second run calls only for the 30 bad prompts, and does not take those for an outage.
    const later = await quotaServer(context, AMPLE, () => 400);
    assert.deepEqual([(await run(later.options)).length, promptsTried(later.seen)], [30, 30]);
  });

  for (const [status, first] of [
    [503, 0],
    [401, 0],
    [503, 50],
  ]) {
    test(`an outage of ${status}s from prompt ${first} on keeps the old file, and the next run goes on`, async (context) => {
      const faultOf = (prompt) => parseInt(prompt) >= first && status;
      const { options, seen } = await quotaServer(context, AMPLE, faultOf);
      const prompts = promptsOf(200);
      const { output, run } = await batchOf(prompts, options, AMPLE);
      await assert.rejects(run(), { status });
      assert.equal(readFileSync(output, 'utf8'), 'good\n');
      // With no success to break the row, only the first 19 failures make room for a further call.
      if (first === 0) assert.ok(promptsTried(seen) <= 64 + 19);
      const later = await quotaServer(context, AMPLE);
      assert.deepEqual(await run(later.options), []);
      assert.deepEqual(await readCsv(output).toArray(), answersTo(prompts));
      assert.equal(promptsTried(later.seen), prompts.length - first);
    });
  }

  for (const [status, length] of [
    [401, 3],
    [400, 30],
  ]) {
    test(`${length} prompts that all draw a ${status} keep the old file`, async (context) => {
      const { options } = await quotaServer(context, AMPLE, () => status);
      const { output, run } = await batchOf(promptsOf(length), options, AMPLE);
      await assert.rejects(run(), /most prompts failed/);
      assert.equal(readFileSync(output, 'utf8'), 'good\n');
    });
  }

  test('embeddings go in batches that fit, and a short answer is asked for again', async (context) => {
    const { options, seen } = await quotaServer(context, AMPLE, once({ 0: 'ends early' }));
    const texts = promptsOf(200);
    const pairs = await embedAll(new OpenAI(options), quotaOf(AMPLE), from(texts)).toArray();
    assert.deepEqual(
      pairs,
      texts.map((text) => [text, vectorOf(text)]),
    );
    assert.ok(seen.admitted.every(({ tokens }) => tokens <= 8000));
    assert.equal(seen.admitted.length, 5 + 1);
  });

  for (const fault of [
    'stalls',
    'pings',
    'is silent',
    'drops',
    'ends early',
    'hits max_tokens',
    429,
    529,
  ]) {
    test(`a streamed reply is stored whole, after a first one that: ${fault}`, async (context) => {
      const { options, seen } = await quotaServer(context, AMPLE, once([fault]));
      const saved = [];
      const save = async (...row) => void saved.push(row);
      await storeReplies(new Anthropic(options), quotaOf(AMPLE), from(['0']), save);
      assert.deepEqual(saved, [['0', replyTo('0')]]);
      assert.deepEqual([seen.admitted.length, seen.tooSoon], [2, 0]);
      await until(() => seen.open === 0);
    });
  }

  for (const [fault, error] of [
    ['ends early', /ended early/],
    ['stalls', { name: 'TimeoutError' }],
  ]) {
    test(`a last attempt that ${fault} is not stored, and its connection is closed`, async (context) => {
      const { options, seen } = await quotaServer(context, AMPLE, () => fault);
      const quota = { ...quotaOf(AMPLE), retry: { attempts: 1 } };
      await assert.rejects(
        storeReplies(new Anthropic(options), quota, from(['0']), assert.fail),
        error,
      );
      await until(() => seen.open === 0);
    });
  }

  const question = {
    model: 'local',
    max_tokens: 9,
    messages: [{ role: 'user', content: '0' }],
    stream: true,
  };
  const streams = {
    OpenAI: (options, signal) => new OpenAI(options).chat.completions.create(question, { signal }),
    Anthropic: (options, signal) => new Anthropic(options).messages.create(question, { signal }),
  };
  for (const [name, open] of Object.entries(streams)) {
    test(`${name} ends an aborted stream cleanly, and timeout fails it all the same`, async (context) => {
      const { options, seen } = await quotaServer(context, AMPLE, () => 'stalls');
      let half;
      const read = async (_, __, signal) =>
        (half = await from(await open(options, signal)).toArray());
      await assert.rejects(map([0], read, { timeout: 3000 }).toArray(), { name: 'TimeoutError' });
      await until(() => half && seen.open === 0);
      assert.ok(half.length > 0);
    });
  }
});

// The recipe allows a twentieth of a span for the way to the server, so a span cannot be short.
describe('under a quota that it was told of, the batch job', { timeout, concurrency: true }, () => {
  const quotas = {
    requests: { ...AMPLE, requests: 200, tokens: 120_000, ms: 20_000 },
    tokens: { ...AMPLE, requests: 300, tokens: 80_000, ms: 20_000 },
  };
  for (const [kind, quota] of Object.entries(quotas)) {
    test(`draws no 429, and uses nine tenths of its ${kind}`, async (context) => {
      const { options, seen } = await quotaServer(context, quota);
      const prompts = promptsOf(500);
      const { output, run } = await batchOf(prompts, options, quota);
      assert.deepEqual([await run(), seen.overQuota], [[], 0]);
      assert.deepEqual(await readCsv(output).toArray(), answersTo(prompts));
      const share = shareUsed(seen, quota, kind);
      context.diagnostic(`used ${share.toFixed(3)} of the ${kind}`);
      assert.ok(share >= 0.9, `used ${share}`);
    });
  }
});

test(
  'past a quota that it was not told of, all calls obey Retry-After',
  { timeout },
  async (context) => {
    const { options, seen } = await quotaServer(context, { ...AMPLE, requests: 100, ms: 3000 });
    const prompts = promptsOf(190);
    const { output, run } = await batchOf(prompts, options, AMPLE);
    assert.deepEqual([await run(), seen.overQuota > 0, seen.tooSoon], [[], true, 0]);
    assert.deepEqual(await readCsv(output).toArray(), answersTo(prompts));
  },
);
