import AsyncLock from 'async-lock';
import pMap from 'p-map';
import pRetry from 'p-retry';
import { type AccountEvent, type Api, STALL } from '../../../examples/services/client.js';
import { retry } from './retry.js';

export async function applyAll(
  api: Api,
  events: AsyncIterable<AccountEvent>,
  park: (error: unknown, event: AccountEvent) => Promise<void>,
) {
  const lock = new AsyncLock();
  await pMap(
    events,
    (event) =>
      lock.acquire(event.account, () =>
        pRetry(() => api.apply(event, AbortSignal.timeout(STALL)), retry).catch((error) =>
          park(error, event),
        ),
      ),
    { concurrency: 8 },
  );
}
