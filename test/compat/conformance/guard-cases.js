// Programs that the guard must report, and programs that it must leave alone. They run in every
// runtime. `first` and `second` pass a value through, and mark the line that a report has to name.
/* eslint-disable reiterate/no-iterator-reuse */
import { guard } from 'reiterate/guard';

const builtin = (name) => globalThis.process?.getBuiltinModule?.(name);
const { Duplex, PassThrough, Readable, promises } = builtin('node:stream') ?? {};

export function* numbers() {
  yield* [1, 2, 3];
}

export async function* numbersAsync() {
  yield* [1, 2, 3];
}

export function webStream(chunks = ['a', 'b']) {
  const left = chunks.map((chunk) => new TextEncoder().encode(chunk));
  return new ReadableStream({
    pull: (controller) => (left.length ? controller.enqueue(left.shift()) : controller.close()),
  });
}

export async function collect(source) {
  const items = [];
  for await (const item of source) items.push(item);
  return items;
}

const nodeStream = (chunks = ['a', 'b']) => Readable.from(chunks, { objectMode: false });
const pair = (readable) => ({ readable, writable: new WritableStream() });
const sink = () => new PassThrough().resume();
const ended = (stream) => new Promise((resolve) => stream.on('end', resolve));
const tick = () => new Promise((resolve) => setTimeout(resolve));
const only = (present, cases) => (present ? cases : {});

const linesOf = (input) => builtin('node:readline').createInterface({ input });
const closed = (lines) => new Promise((resolve) => lines.on('close', resolve));

/** An iterable that is not an iterator, and hands the same one to every loop. */
export const storing = (stored, key = Symbol.iterator) => ({ [key]: () => stored });

const iterators = {
  'a generator': numbers,
  "an array's iterator": () => [1, 2].values(),
  "a Map's iterator": () => new Map([[1, 2]]).keys(),
  "a Set's iterator": () => new Set([1, 2]).values(),
  "a string's iterator": () => 'ab'[Symbol.iterator](),
  'the matches of a pattern': () => 'ab'.matchAll(/./g),
  'the keys of URLSearchParams': () => new URLSearchParams('a=1').keys(),
  ...only(globalThis.Iterator, { 'an iterator helper': () => numbers().map(String) }),
};

const asyncSources = {
  'an async generator': numbersAsync,
  'a generator': numbers,
  'a web stream': webStream,
  "a web stream's iterator": () => webStream().values(),
  ...only(Readable, { 'a Node stream': nodeStream }),
};

const forEach = (sources, what, program) =>
  Object.fromEntries(
    Object.entries(sources).map(([name, make]) => [
      `${name}, ${what}`,
      (first, second) => program(make(), first, second),
    ]),
  );

export const reuse = {
  ...forEach(iterators, 'spread and then looped over', (source, first, second) => {
    const items = [...first(source)];
    for (const item of second(source)) items.push(item);
    return items;
  }),
  ...forEach(asyncSources, 'in two async loops', async (source, first, second) => {
    const items = [];
    for await (const item of first(source)) items.push(item);
    for await (const item of second(source)) items.push(item);
    return items;
  }),
  'a stored generator, spread twice'(first, second) {
    const source = storing(numbers());
    const items = [...first(source)];
    return [items, ...second(source)];
  },
  'a stored generator, and then the generator itself'(first, second) {
    const source = numbers();
    const items = Array.from(storing(first(source)));
    return [items, ...second(source)];
  },
  'an iterator that was taken to be stored'(first, second) {
    const source = storing(new Set([1, 2]).values()[Symbol.iterator]());
    const items = [...first(source)];
    for (const item of second(source)) items.push(item);
    return items;
  },
  async 'a stored async generator'(first, second) {
    const source = storing(numbersAsync(), Symbol.asyncIterator);
    for await (const item of first(source)) void item;
    for await (const item of second(source)) return item;
  },
  async 'a web stream that a reader still holds'(first, second) {
    const source = webStream();
    await first(source).getReader().read();
    second(source).getReader();
  },
  async 'a web stream that a pipe still holds'(first, second) {
    const source = webStream();
    first(source).pipeThrough(new TransformStream());
    for await (const item of second(source)) return item;
  },
  'a helper that looks up next once, and loops over an array before it pulls'(first, second) {
    const source = numbers();
    const size = () => {
      const { next } = source;
      let count = 0;
      for (const zero of [0]) count += zero;
      while (!next.call(first(second(source))).done) count++;
      return count;
    };
    return [size(), size()];
  },
  'a generator given to two built-ins'(first, second) {
    const source = numbers();
    const set = new Set(first(source));
    return [set.size, Array.from(second(source))];
  },
  'a generator that a break has closed'(first, second) {
    const source = numbers();
    for (const item of first(source)) if (item) break;
    return [...second(source)];
  },
  'a generator that has failed'(first, second) {
    const source = (function* () {
      yield 1;
      throw new Error('boom');
    })();
    try {
      return [...first(source)];
    } catch {
      return [...second(source)];
    }
  },
  'a generator behind yield*'(first, second) {
    const source = numbers();
    function* twice() {
      yield* first(source);
      yield* second(source);
    }
    return [...twice()];
  },
  'an inner loop, run many times'(first, second) {
    const source = numbers();
    return [1, 2, 3].map(() => [...first(second(source))]);
  },
  'a consumer that is written without a loop, called twice'(first, second) {
    const source = numbers();
    const size = () => {
      const iterator = first(second(source))[Symbol.iterator]();
      let count = 0;
      while (!iterator.next().done) count++;
      return count;
    };
    return [size(), size()];
  },
  async 'an async generator that a break has closed'(first, second) {
    const source = numbersAsync();
    for await (const item of first(source)) if (item) break;
    for await (const item of second(source)) return item;
  },
  async 'a web stream that a break has cancelled'(first, second) {
    const source = webStream();
    for await (const item of first(source)) if (item) break;
    for await (const item of second(source)) return item;
  },
  async 'a web stream, read by two readers'(first, second) {
    const source = webStream();
    const reader = first(source).getReader();
    while (!(await reader.read()).done);
    reader.releaseLock();
    return second(source).getReader().read();
  },
  async 'a web stream, piped twice'(first, second) {
    const source = webStream();
    await first(source).pipeTo(new WritableStream());
    await second(source).pipeTo(new WritableStream());
  },
  async 'a web stream, piped through and then looped over'(first, second) {
    const source = webStream();
    await collect(first(source).pipeThrough(new TransformStream()));
    await tick();
    for await (const item of second(source)) return item;
  },
  async 'a web stream, sent as two bodies'(first, second) {
    const source = webStream();
    await new Response(first(source)).text();
    await new Response(second(source)).text();
  },
  async 'a response, read twice'(first, second) {
    const response = new Response('1');
    await first(response).text();
    await second(response).json();
  },
  async 'a response, cloned too late'(first, second) {
    const response = new Response('1');
    await first(response).text();
    second(response).clone();
  },
  // Bun puts destructuring on the line before, and lets nobody watch `body`.
  ...only(!globalThis.Bun, {
    'a generator that destructuring has closed'(first, second) {
      const source = numbers();
      const [head] = first(source);
      return [head, ...second(source)];
    },
    async 'a response whose body a reader holds'(first, second) {
      const response = new Response('1');
      first(response).body.getReader();
      await second(response).text();
    },
    async 'a response, looped over and then read'(first, second) {
      const response = new Response('1');
      for await (const chunk of first(response).body) void chunk;
      await second(response).text();
    },
  }),
  async 'a request, read and then copied'(first, second) {
    const request = new Request('http://localhost/', { method: 'POST', body: '1' });
    await first(request).text();
    new Request(second(request));
  },
  ...only(Response.prototype.textStream, {
    async 'a response, read and then streamed as text'(first, second) {
      const response = new Response('1');
      await first(response).text();
      await collect(second(response).textStream());
    },
    async 'a response, streamed as text and then read'(first, second) {
      const response = new Response('1');
      await collect(first(response).textStream());
      await second(response).text();
    },
  }),
  ...only(globalThis.Iterator, {
    'an iterator given to two helpers'(first, second) {
      const source = numbers();
      const items = first(source).toArray();
      return [items, second(source).map(String).toArray()];
    },
    'a helper inside a callback'(first, second) {
      const keys = new Set([1, 2]).keys();
      return [2, 9, 1].filter((id) => first(second(keys)).find((key) => key === id) > 0);
    },
  }),
  ...only(Readable, {
    async 'a Node stream, piped twice'(first, second) {
      const source = nodeStream();
      await ended(first(source).pipe(sink()));
      await ended(second(source).pipe(sink()));
    },
    async 'a Node stream in two pipelines'(first, second) {
      const source = nodeStream();
      await promises.pipeline(first(source), sink());
      await promises.pipeline(second(source), sink());
    },
    async 'a Node stream that a listener has drained'(first, second) {
      const source = nodeStream();
      await ended(first(source).on('data', () => {}));
      for await (const chunk of second(source)) return chunk;
    },
    ...Object.fromEntries(
      Object.entries({
        'a data listener': (source, second) => void second(source).on('data', () => {}),
        'a readable listener': (source, second) => void second(source).once('readable', () => {}),
        'a readline interface': (source, second) =>
          void builtin('node:readline').createInterface({ input: second(source) }),
        'Readable.toWeb': (source, second) => void Readable.toWeb(second(source)),
      }).map(([name, use]) => [
        `${name} on a Node stream that has been read`,
        async (first, second) => {
          const source = nodeStream();
          for await (const chunk of first(source)) void chunk;
          use(source, second);
        },
      ]),
    ),
    // Bun's adapters read later, or in native code.
    ...Object.fromEntries(
      Object.entries(
        only(!globalThis.Bun, {
          'Readable.fromWeb': (source, second) => collect(Readable.fromWeb(second(source))),
          'Duplex.fromWeb': (source, second) => collect(Duplex.fromWeb(pair(second(source)))),
          'Duplex.from': (source, second) => collect(Duplex.from(second(source))),
          'Readable.from': (source, second) => collect(Readable.from(second(source))),
          pipeline: (source, second) => promises.pipeline(second(source), sink()),
          'a consumer': (source, second) => builtin('node:stream/consumers').text(second(source)),
        }),
      ).map(([name, use]) => [
        `${name} on a web stream that has been read`,
        async (first, second) => {
          const source = webStream();
          for await (const chunk of first(source)) void chunk;
          await use(source, second);
        },
      ]),
    ),
    'a Node stream in two loops at once'(first, second) {
      const source = nodeStream();
      const one = async () => {
        for await (const chunk of first(source)) void chunk;
      };
      const other = async () => {
        for await (const chunk of second(source)) void chunk;
      };
      return Promise.all([one(), other()]);
    },
    async 'a Node stream that read() has drained'(first, second) {
      const source = nodeStream();
      await ended(first(source).on('readable', () => source.read()));
      for await (const chunk of second(source)) return chunk;
    },
    async 'a Node stream that has flowed away unheard'(first, second) {
      const source = nodeStream();
      await ended(first(source).resume());
      for await (const chunk of second(source)) return chunk;
    },
    async 'a readline interface whose lines went by unheard'(first, second) {
      const lines = builtin('node:readline').createInterface({ input: first(nodeStream(['a\n'])) });
      await closed(lines);
      second(lines).on('line', () => {});
    },
    async 'a listener on a readline interface that has been read'(first, second) {
      const lines = linesOf(nodeStream(['a\n']));
      await closed(first(lines).on('line', () => {}));
      second(lines).on('line', () => {});
    },
    async 'a Node stream that a break has destroyed'(first, second) {
      const source = nodeStream();
      for await (const chunk of first(source)) if (chunk) break;
      for await (const chunk of second(source)) return chunk;
    },
    async 'a generator behind two Node streams'(first, second) {
      const source = numbers();
      await collect(Readable.from(first(source)));
      return collect(Readable.from(second(source)));
    },
    async 'the lines of a readline interface'(first, second) {
      const source = builtin('node:readline').createInterface({ input: nodeStream(['a\nb']) });
      for await (const line of first(source)) void line;
      for await (const line of second(source)) return line;
    },
  }),
};

const emptySources = {
  'an iterator': () => [].values(),
  'an async generator': async function* () {},
  'a web stream': () => webStream([]),
  ...only(Readable, { 'a Node stream': () => nodeStream([]) }),
};

export const sound = {
  ...forEach(emptySources, 'always empty', async (source) => [
    await collect(source),
    await collect(source),
  ]),
  ...forEach(asyncSources, 'asked for iterators that nobody pulls', async (source) => {
    const items = await collect(source);
    (source[Symbol.asyncIterator] ?? source[Symbol.iterator]).call(source);
    return items;
  }),
  'collections, looped over twice'() {
    return [[1], new Set([1]), new Map([[1, 2]]), 'a'].map((source) => [...source, ...source]);
  },
  'a step, and a loop over the rest'() {
    const source = numbers();
    return [source.next().value, [...source]];
  },
  'a merge by hand, and loops over what is left of both'() {
    const [left, right] = [numbers(), numbers().take?.(2) ?? [1].values()];
    const [a, b] = [left[Symbol.iterator](), right[Symbol.iterator]()];
    while (!a.next().done && !b.next().done);
    return [[...a], [...b]];
  },
  'steps inside a loop, and after it'() {
    const source = numbers();
    const pairs = [];
    for (const item of source) pairs.push([item, source.next().value]);
    return [pairs, source.next()];
  },
  'going on after a break that the iterator survives'() {
    const source = [1, 2].values();
    for (const item of source) if (item === 2) break;
    return [...source];
  },
  'an iterator that has been rewound'() {
    let index = 0;
    const source = Object.create(Object.getPrototypeOf(Object.getPrototypeOf([].values())));
    source.next = () => ({ done: index >= 2, value: index++ });
    const before = [...source];
    index = 0;
    return [before, [...source]];
  },
  'an iterable that makes an iterator for each loop'() {
    const source = { [Symbol.iterator]: () => [1, 2].values() };
    return [...source, ...source];
  },
  'a stored iterator that was always empty'() {
    return [[].values(), (function* () {})()].map((it) => [...storing(it), ...storing(it)]);
  },
  'a helper that looks up next once, on an iterator that was always empty'() {
    const isEmpty = (source, { next } = source) => [...[0]].length > 0 && next.call(source).done;
    return [[].values(), (function* () {})()].map((it) => [isEmpty(it), isEmpty(it)]);
  },
  'the properties of what has been read'() {
    const [source, keys, reader] = [numbers(), [1].keys(), webStream().getReader()];
    const { value, ...flags } = Object.getOwnPropertyDescriptor(
      Object.getPrototypeOf(keys),
      'next',
    );
    const own = [source, keys, reader].map((it) => Object.getOwnPropertyNames(it));
    return [[...source, ...keys], own, [source, keys].map(Reflect.ownKeys), value.name, flags];
  },
  'a getter for done'() {
    let runs = 0;
    const source = Object.create(Object.getPrototypeOf(Object.getPrototypeOf([].values())));
    source.next = () => ({
      get done() {
        return ++runs > 2;
      },
    });
    return [[...source].length, runs];
  },
  async 'a failed pull that is handled, in each way'() {
    const pull = () => new ReadableStream({ pull: () => Promise.reject(7) }).getReader().read();
    const ways = [
      async () => await pull(),
      async () => pull(),
      () => pull().finally(() => {}),
      () => Promise.all([pull()]),
      () => new Promise((resolve) => resolve(pull())),
      () => Promise.prototype.then.call(pull()),
    ];
    const results = await Promise.allSettled(ways.map((way) => way()));
    await tick();
    return results;
  },
  'steps past the end'() {
    return [[1].values(), numbers()].map((it) => [1, 2, 3, 4, 5].map(() => it.next()));
  },
  'a step, and a loop over the rest of a stored iterator'() {
    return [[1], [1, 2], numbers()].map((source) => {
      const iterator = source[Symbol.iterator]();
      return [iterator.next(), ...storing(iterator)];
    });
  },
  async 'a step after an async loop'() {
    const source = numbersAsync();
    for await (const item of source) void item;
    return source.next();
  },
  'a generator that is sent values, and one whose next is replaced'() {
    const echo = (function* () {
      yield yield;
    })();
    const source = numbers();
    source.next = () => ({ done: true });
    return [echo.next(), echo.next('a'), [...source], Object.keys(source)];
  },
  async 'getters among the options'() {
    const runs = [];
    const options = {
      method: 'POST',
      get body() {
        return `run ${runs.push('body')}`;
      },
      get preventCancel() {
        return !runs.push('preventCancel');
      },
    };
    const text = await new Request('http://localhost/', options).text();
    await collect(webStream().values(options));
    await webStream().pipeTo(new WritableStream(), options);
    return [text, runs];
  },
  async 'a web stream whose first reader has let go'() {
    const source = webStream();
    const reader = source.getReader();
    await reader.read();
    reader.releaseLock();
    return collect(source);
  },
  'a frozen generator'() {
    return [...Object.freeze(numbers())];
  },
  async 'more workers than items'() {
    const source = [1, 2].values();
    const done = [];
    const worker = async () => {
      for (const item of source) done.push(await item);
    };
    await Promise.all([worker(), worker(), worker(), worker()]);
    return done;
  },
  async 'a worker that starts when the last item is in work'() {
    const source = [1, 2].values();
    const worker = async () => {
      for (const item of source) if (item === 1) await tick();
    };
    await Promise.all([worker(), worker(), worker()]);
  },
  'workers that share an async generator'() {
    const source = numbersAsync();
    return Promise.all([1, 2, 3, 4, 5].map(() => collect(source)));
  },
  async 'the order of microtasks'() {
    const order = [];
    const ticks = async () => {
      for (let i = 0; i < 20; i++) order.push(await 'tick');
    };
    const loop = async () => {
      for await (const item of numbersAsync()) order.push(item);
    };
    await Promise.all([ticks(), loop()]);
    return order;
  },
  async 'a web stream, read on after preventCancel'() {
    const source = webStream();
    for await (const chunk of source.values({ preventCancel: true })) if (chunk) break;
    return collect(source);
  },
  async 'a web stream, read on after a pipe that failed'() {
    const source = webStream(['a', 'b', 'c', 'd']);
    const full = new WritableStream({ write: () => Promise.reject(new Error('full')) });
    await source.pipeTo(full, { preventCancel: true }).catch(() => {});
    return (await collect(source)).length > 0;
  },
  async 'a web stream that was closed empty, piped twice'() {
    const source = new ReadableStream({ start: (controller) => controller.close() });
    await source.pipeTo(new WritableStream());
    await source.pipeTo(new WritableStream());
  },
  'both branches of a tee'() {
    return Promise.all(webStream().tee().map(collect));
  },
  async 'a response and its clones'() {
    const response = new Response(webStream());
    return [await response.clone().text(), await response.clone().text(), await response.text()];
  },
  async 'a response without a body, read twice'() {
    const response = new Response(null);
    return [await response.text(), await response.text()];
  },
  async 'a subclass of Response, and its static methods'() {
    class Reply extends Response {}
    const [reply, json] = [new Reply('a'), Response.json(1)];
    const kinds = [reply instanceof Reply, json instanceof Response, json.constructor === Response];
    return [kinds, Response.name, await reply.text(), await json.text()];
  },
  ...only(Readable, {
    async 'a Node stream, piped to two places at once'() {
      const source = nodeStream();
      await Promise.all([ended(source.pipe(sink())), ended(source.pipe(sink()))]);
    },
    async 'a listener on a Node stream that has ended with no data'() {
      const source = nodeStream([]);
      await collect(source);
      source.on('data', () => {});
    },
    'workers that share a Node stream of objects'() {
      const source = Readable.from([1, 2, 3]);
      return Promise.all([collect(source), collect(source)]);
    },
    async 'a Node stream that is resumed, and heard at once'() {
      const chunks = [];
      const source = nodeStream().resume();
      await ended(source.on('data', (chunk) => chunks.push(String(chunk))));
      return chunks;
    },
    async 'a readline interface that is heard before its input speaks'() {
      const input = new PassThrough();
      const lines = linesOf(input);
      await tick();
      const heard = collect(lines);
      input.end('a\nb');
      return heard;
    },
    async 'a Node stream, read on after a loop that leaves it open'() {
      const source = Readable.from([1, 2, 3]);
      for await (const item of source.iterator({ destroyOnReturn: false })) if (item) break;
      return collect(source);
    },
  }),
};

async function outcomeOf(program, first, second) {
  try {
    return { value: await program(first, second) };
  } catch (error) {
    return { error: error.name };
  }
}

/** Runs `program` without the guard and with it. Each result has an `expected` form to equal. */
export async function observe(program) {
  const same = (value) => value;
  const unguarded = await outcomeOf(program, same, same);

  const marked = [];
  const mark = (index) => (value) => {
    marked[index] = linesIn(new Error().stack)[1];
    return value;
  };
  const reported = [];
  const installed = guard({
    onReuse: ({ message }) => reported.push(message.split('\n').slice(1, 3).map(firstLineIn)),
  });
  const outcome = await outcomeOf(program, mark(0), mark(1)).finally(() => installed.close());
  return {
    actual: { outcome, reported },
    expected: { outcome: unguarded, reported: marked.length ? [marked] : [] },
  };
}

const linesIn = (text) => text.match(/[\w-]+\.js:\d+(?=:\d)/g) ?? [];
const firstLineIn = (text) => linesIn(text)[0];
