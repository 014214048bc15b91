import { pMapIterable } from 'p-map';
import pRetry from 'p-retry';
import pThrottle from 'p-throttle';
import { type Api, type Order, STALL } from '../../../examples/services/client.js';
import { retry } from './retry.js';

export async function backfill(api: Api, save: (order: Order) => Promise<void>) {
  const throttle = pThrottle({ limit: 20, interval: 1000, strict: true });
  async function* ids() {
    let cursor = '';
    do {
      const page = await pRetry(
        throttle(() => api.listOrders(cursor, AbortSignal.timeout(STALL))),
        retry,
      );
      yield* page.ids;
      cursor = page.next ?? '';
    } while (cursor);
  }
  const get = (id: number) =>
    pRetry(
      throttle(() => api.getOrder(id, AbortSignal.timeout(STALL))),
      retry,
    );
  for await (const order of pMapIterable(ids(), get, { concurrency: 8 })) await save(order);
}
