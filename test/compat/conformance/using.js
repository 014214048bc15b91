import * as sync from 'reiterate';
import * as async from 'reiterate/async';
import { check, equal } from './harness.js';

const endless = (log) => ({
  next: () => ({ done: false, value: 1 }),
  return: () => (log.push('closed'), { done: true }),
});

for (const name of ['iter', 'cache', 'multicast', 'peekable', 'seekable']) {
  check(`using ${name}()`, async () => {
    const log = [];
    {
      using owner = sync[name](endless(log));
      sync.iter(owner.subscribe?.() ?? owner).next();
      log.push('used');
    }
    {
      await using owner = async[name](endless(log));
      await async.iter(owner.subscribe?.() ?? owner).next();
      log.push('used');
    }
    equal(log, ['used', 'closed', 'used', 'closed']);
  });
}
