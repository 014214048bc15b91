// Stops an example that never pauses. A worker has no memory limit of its own, and Chromium lets a
// busy one run on for seconds after `terminate()`: enough to fill the heap and crash the tab.
const MOST_STEPS = 100_000_000;
const MOST_MS = 2000;
const STEPS_PER_LOOK = 256;

const MESSAGE =
  'Stopped: the example ran for too long without a pause. Does an endless sequence lack a take()?';

// Taken before timers.js wraps it, since this timer is not the example's.
const { setTimeout } = globalThis;

let steps = 0;
let deadline;
let isSpent = false;

function renew() {
  steps = 0;
  deadline = undefined;
}

function look() {
  if (deadline === undefined) {
    deadline = performance.now() + MOST_MS;
    setTimeout(renew);
  }
  isSpent = steps > MOST_STEPS || performance.now() > deadline;
  if (isSpent) postMessage({ kind: 'failure', text: MESSAGE });
}

/** Once the budget is spent every step throws, so that no `catch` can carry on. */
globalThis.$step = () => {
  if (!isSpent && ++steps % STEPS_PER_LOOK === 0) look();
  if (isSpent) throw new RangeError(MESSAGE);
};
