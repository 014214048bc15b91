import { iter, zip, zipLongest } from 'reiterate';
import { check, equal } from './harness.js';

const CASES = 5000;

let state = 1;
/** A seeded integer below `bound`. */
function random(bound) {
  state = (state * 48271) % 2147483647;
  return state % bound;
}

function randomCase() {
  const common = random(4);
  const sources = Array.from({ length: random(5) }, () => ({
    length: random(2) ? common : random(4),
    throwsAtEnd: random(6) === 0,
    throwsOnReturn: random(6) === 0,
  }));
  return { sources, mode: ['shortest', 'strict', 'longest'][random(3)], pulls: random(6) };
}

/** Everything that happens, in order: each pull, each closing, each row and each error. */
function trace({ sources, mode, pulls }, start) {
  const log = [];
  const iterators = sources.map(({ length, throwsAtEnd, throwsOnReturn }, id) => {
    let position = 0;
    return {
      next() {
        log.push(`pull ${id}`);
        if (position < length) return { done: false, value: `${id}.${position++}` };
        if (throwsAtEnd) throw new Error(`next ${id}`);
        return { done: true };
      },
      return() {
        log.push(`close ${id}`);
        if (throwsOnReturn) throw new Error(`return ${id}`);
        return { done: true };
      },
    };
  });
  const pass = start(iterators, mode);
  for (const method of [...Array(pulls).fill('next'), 'return', 'next']) {
    try {
      log.push(pass[method]().value ?? 'done');
    } catch (error) {
      log.push(error instanceof TypeError ? 'mismatch' : error.message);
    }
  }
  return log;
}

const native = (sources, mode) => Iterator.zip(sources, { mode });
const ours = (sources, mode) =>
  iter(
    mode === 'longest' ? zipLongest(...sources) : zip(...sources, { strict: mode === 'strict' }),
  );

check(`rows, pull order and closing order equal Iterator.zip's in ${CASES} cases`, () => {
  for (let i = 0; i < CASES; i++) {
    const example = randomCase();
    equal([example, trace(example, ours)], [example, trace(example, native)]);
  }
});
