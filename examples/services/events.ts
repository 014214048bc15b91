import { from } from 'reiterate/async';
import { type AccountEvent, type Api, STALL } from './client.js';
import { retry } from './retry.js';

export async function applyAll(
  api: Api,
  events: AsyncIterable<AccountEvent>,
  park: (error: unknown, event: AccountEvent) => Promise<void>,
) {
  await from(events).forEach((event, _, signal) => api.apply(event, signal), {
    concurrency: 8,
    key: (event) => event.account,
    retry,
    timeout: STALL,
    onError: park,
  });
}
