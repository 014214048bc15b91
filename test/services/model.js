/**
 * What docs/reference/concurrency.md says of `map` and `forEach`, as a simulation with no promise.
 *
 * A script has `items`, `options`, and the times at which the loop is left and the signal aborts.
 * Each item says how long each of its calls takes and how many of them fail.
 */
export function model({ items, options, method, leavesAfter, abortsAt, sourceFails }) {
  const { concurrency = 1, ordered = method === 'map', key, rate, onError, onDrop } = options;
  const limit = options.limit ?? (key && options.concurrency ? 64 : 1) * concurrency;
  const readsAhead = 'concurrency' in options || 'limit' in options;
  const attempts = options.retry?.attempts ?? 1;

  const log = { calls: [], given: [], taken: [], dropped: [], ending: undefined, endsAt: 0 };
  const [held, ready, atRate, settled, agenda] = [[], [], [], [], []];
  let [now, pulled, asked, failed] = [0, 0, true, undefined];

  const after = (ms, action) => agenda.push({ at: now + ms, action });
  const inLane = (job) => ['rate', 'call', 'delay', 'onError'].includes(job.state);
  const hasKey = (job) => job.state === 'ready' || inLane(job);
  const recent = () => log.calls.filter(({ at }) => at > now - rate.ms);
  const isCalledOff = (job) =>
    log.ending || (failed && (!ordered || job.id > failed.id || job.calls === 0));

  function become(job, state) {
    job.state = state;
    if (state === 'ready') ready.push(job);
    if (state === 'rate') atRate.push(job);
  }

  function call(job) {
    become(job, 'call');
    log.calls.push({ id: job.id, at: now });
    if (rate) after(rate.ms, () => {});
    after(job.durations[job.calls++], () => {
      if (job.calls > job.failures) return settle(job, 'fulfilled');
      if (isCalledOff(job)) return settle(job, 'rejected');
      if (job.calls < attempts && !job.fatal) {
        become(job, 'delay');
        after(job.delays[job.calls - 1], () => job.state === 'delay' && become(job, 'rate'));
      } else if (onError) {
        become(job, 'onError');
        log.taken.push({ id: job.id, at: now });
        after(job.pause, () => settle(job, job.onErrorThrows ? 'rejected' : 'taken'));
      } else settle(job, 'rejected');
    });
  }

  function settle(job, state) {
    become(job, state);
    settled.push(job);
    log.endsAt = now;
    if (state === 'rejected') {
      if (!failed || (ordered && job.id < failed.id)) failed = job;
      callOff();
    } else if (key) {
      const next = held.find((other) => other.state === 'key' && other.key === job.key);
      if (next) become(next, 'ready');
    }
  }

  function callOff() {
    const waiting = held.filter(({ state }) => state === 'rate' || state === 'delay');
    for (const job of waiting.filter(isCalledOff)) become(job, 'rejected');
  }

  function end(ending) {
    if (log.ending) return;
    Object.assign(log, { ending, endsAt: now });
    callOff();
  }

  function give(job) {
    held.splice(held.indexOf(job), 1);
    if (job.state === 'taken' || method === 'forEach') return;
    asked = false;
    const leaves = log.given.push({ id: job.id, at: now }) === leavesAfter;
    after(job.pause, () => {
      log.endsAt = now;
      if (leaves) end('left');
      if (leaves) log.ending = 'left';
      asked = true;
    });
  }

  /** Does one thing that can be done now. */
  function move() {
    const next = ordered ? held[0] : settled.find((job) => held.includes(job));
    while (atRate.length > 0 && atRate[0].state !== 'rate') atRate.shift();
    if (asked && ['fulfilled', 'taken'].includes(next?.state)) give(next);
    else if (atRate.length > 0 && (!rate || recent().length < rate.calls)) call(atRate.shift());
    else if (failed) return asked && !inLane(next) && end(`failed ${failed.id}`);
    else if (ready.length > 0) {
      if (held.filter(inLane).length >= concurrency) return false;
      become(ready.shift(), 'rate');
    } else if (pulled < items.length && held.length < limit && (asked || readsAhead)) {
      const job = { ...items[pulled++], calls: 0 };
      const waits = key && held.some((other) => other.key === job.key && hasKey(other));
      become(job, waits ? 'key' : 'ready');
      held.push(job);
    } else return asked && held.length === 0 && end(sourceFails ? 'source failed' : 'end');
    return true;
  }

  if (options.signal) after(abortsAt, () => end('aborted'));
  for (;;) {
    while (!log.ending && move());
    if (agenda.length === 0) break;
    const { at, action } = agenda.sort((a, b) => a.at - b.at).shift();
    now = at;
    action();
  }
  for (const { id, state } of onDrop ? held : []) {
    if (state !== 'taken') log.dropped.push([id, state === 'fulfilled' ? state : 'rejected']);
  }
  return log;
}
