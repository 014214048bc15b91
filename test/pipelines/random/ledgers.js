// The random pipelines, with ledgers. `world.track` stands at the source and after each joint.
import { isBalanced } from '../../ledger/support.js';

/** `whole` follows the source as far as tracking goes, and `each` gives each stage a ledger. */
export function addLedgers(world, mode) {
  const jobs = [];
  const check = (holds, what) => world.check('ledger', holds, what);
  world.onEvent = () => {
    for (const { stages } of jobs) check(stages.every(isBalanced), 'a row does not add up');
  };
  /** `counted()` is how many items the test has seen at this point. */
  world.track = (seq, where, counted) => {
    if ((mode === 'whole') !== (where === 'source')) return seq;
    const job = world.lib.ledger();
    jobs.push(job);
    world.audits.push(() => {
      const [source, ...rest] = job.stages;
      const table = `\n${job}`;
      if (counted) check(source.taken === counted(), `the source had ${counted()}${table}`);
      check(
        job.stages.every((row) => isBalanced(row) && row.held === 0),
        `an item is left${table}`,
      );
      check(
        rest.every(({ taken }, i) => taken === job.stages[i].given),
        `an item fell between two rows${table}`,
      );
    });
    return job.track(seq);
  };
}
