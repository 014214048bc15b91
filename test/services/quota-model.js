/**
 * What docs/reference/concurrency.md says of quotas, as a simulation that keeps every charge and
 * has no promise.
 *
 * A script has `quotas`, `pauses` and `jobs`. A job comes `at` some time, has `costs` by the index
 * of the quota, fails once for each of its `retryAfter`, and may be aborted. It gives each start.
 */
export function model({ quotas, pauses, jobs }) {
  const [starts, waiting, agenda] = [[], [], []];
  const pausedUntil = quotas.map(() => 0);
  const aborted = new Set();
  let now = 0;

  const at = (time, action = () => {}) => agenda.push({ time, action });
  const named = (job) => Object.keys(job.costs);
  const used = (index) =>
    starts
      .filter(({ time }) => time > now - quotas[index].ms)
      .reduce((sum, { id }) => sum + (jobs[id].costs[index] ?? 0), 0);
  const hasTurn = (job) =>
    named(job).every(
      (index) =>
        waiting.find((other) => index in other.costs) === job &&
        now >= pausedUntil[index] &&
        used(index) + job.costs[index] <= quotas[index].calls,
    );
  const ask = (job) => aborted.has(job) || waiting.push(job);
  const leave = (job) => waiting.includes(job) && waiting.splice(waiting.indexOf(job), 1);

  function start(job) {
    leave(job);
    const delay = job.retryAfter[starts.filter(({ id }) => id === job.id).length];
    starts.push({ id: job.id, time: now });
    for (const index of named(job)) at(now + quotas[index].ms);
    if (delay !== undefined) at(now + delay, () => ask(job));
  }

  for (const job of jobs) {
    at(job.at, () => ask(job));
    if (job.abortsAt) at(job.abortsAt, () => (aborted.add(job), leave(job)));
  }
  for (const { index, time, ms } of pauses) {
    at(time, () => (pausedUntil[index] = Math.max(pausedUntil[index], now + ms)));
    at(time + ms);
  }
  while (agenda.length > 0) {
    const { time, action } = agenda.sort((a, b) => a.time - b.time).shift();
    now = time;
    action();
    for (let job; (job = waiting.find(hasTurn));) start(job);
  }
  return starts;
}
