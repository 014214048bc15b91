import { rateLimit, successors } from 'reiterate/async';
import { type Api, type Order, STALL } from './client.js';
import { retry } from './retry.js';

export async function backfill(api: Api, save: (order: Order) => Promise<void>) {
  const polite = { retry, rate: rateLimit(20, 1000), timeout: STALL };
  await successors(
    (signal) => api.listOrders('', signal),
    ({ next }, signal) => (next ? api.listOrders(next, signal) : null),
    polite,
  )
    .flatMap((page) => page.ids)
    .map((id, _, signal) => api.getOrder(id, signal), { ...polite, concurrency: 8 })
    .forEach(save);
}
