import readNdjson from 'ndjson-readablestream';
import { bufferTime, defer, filter, mergeMap, retry, tap, throwError, timeout, timer } from 'rxjs';
import {
  type Api,
  isTransient,
  type Order,
  retryAfter,
  STALL,
} from '../../../examples/services/client.js';

export async function showOrders(api: Api, render: (orders: Order[]) => void) {
  let count = 0;
  await defer(() => api.exportOrders(count))
    .pipe(
      mergeMap((body) => readNdjson(body)),
      timeout(STALL),
      tap(() => count++),
      retry({
        count: 4,
        resetOnSuccess: true,
        delay: (error) =>
          isTransient(error) ? timer(100 + retryAfter(error)) : throwError(() => error),
      }),
      bufferTime(50, null, 500),
      filter((orders) => orders.length > 0),
    )
    .forEach(render);
}
