// Tells the page whether the example still has work: its own statements, or a timer.
const { setTimeout, setInterval, clearTimeout } = globalThis;
const pending = new Set();
let isBusy = false;

function begin(work) {
  pending.add(work);
  if (!isBusy) postMessage({ kind: 'busy' });
  isBusy = true;
  return work;
}

function end(work) {
  if (!pending.delete(work)) return;
  // A promise that the work has settled may yet set a timer.
  setTimeout(() => {
    if (!isBusy || pending.size > 0) return;
    isBusy = false;
    postMessage({ kind: 'done' });
  });
}

function clear(timer) {
  clearTimeout(timer);
  end(timer);
}

Object.assign(globalThis, {
  setTimeout(callback, ms, ...values) {
    const timer = setTimeout(() => (end(timer), callback(...values)), ms);
    return begin(timer);
  },
  setInterval: (...args) => begin(setInterval(...args)),
  clearTimeout: clear,
  clearInterval: clear,
});

export async function whileBusy(run) {
  begin(run);
  await run();
  end(run);
}
