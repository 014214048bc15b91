// Prints what a program could notice of the guard. It must print the same with and without.
const { Readable } = require('node:stream');
const { mock } = require('node:test');
const web = require('node:stream/web');

async function* failing(reason) {
  yield* [];
  throw reason;
}
const broken = (reason) => new web.ReadableStream({ start: (it) => it.error(reason) });
const tick = () => new Promise((resolve) => setTimeout(resolve, 5));

async function main() {
  const unhandled = [];
  process.on('unhandledRejection', (reason) => unhandled.push(reason));
  process.on('rejectionHandled', () => unhandled.push('handled late'));
  failing('a step').next();
  failing('a pull')[Symbol.asyncIterator]().next();
  broken('a read').getReader().read();
  broken('a pull of a web stream').values()[Symbol.asyncIterator]().next();
  broken('a pipe').pipeTo(new web.WritableStream(), { preventCancel: true });
  Readable.from(failing('a pull of a Node stream')).iterator().next();
  const late = failing('late').next();
  await failing('awaited').next().catch(String);
  await tick();
  await late.catch(String);
  await tick();
  console.log(unhandled.sort());

  if (!Object.isFrozen(Object)) {
    const keys = new Set([1, 2]).keys();
    const next = mock.method(keys, 'next');
    console.log([...keys], keys.next === next, next.mock.callCount(), Object.keys(keys));
  }
  console.log(
    Readable.prototype.on === Readable.prototype.addListener,
    web.ReadableStream === globalThis.ReadableStream,
    web.ReadableStream.prototype.values === web.ReadableStream.prototype[Symbol.asyncIterator],
    broken().constructor === web.ReadableStream,
    require.main === module,
    Object.keys(globalThis).sort(),
  );
}
main();
