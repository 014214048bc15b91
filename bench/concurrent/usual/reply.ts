import { EventSourceParserStream } from 'eventsource-parser/stream';
import {
  concatWith,
  defer,
  lastValueFrom,
  map,
  mergeMap,
  reduce,
  retry,
  shareReplay,
  type Subscription,
  takeWhile,
  tap,
  throwError,
  timeout,
  timer,
} from 'rxjs';
import { type Api, isTransient, retryAfter, STALL } from '../../../examples/services/client.js';

export function relay(api: Api, save: (text: string) => Promise<void>) {
  let count = 0;
  const events = defer(() => api.reply(count)).pipe(
    mergeMap((body) =>
      body.pipeThrough(new TextDecoderStream()).pipeThrough(new EventSourceParserStream()),
    ),
    timeout(STALL),
    concatWith(throwError(() => new Error('the reply ended early'))),
    takeWhile(({ data }) => data !== '[DONE]'),
    tap(() => count++),
    retry({
      count: 4,
      resetOnSuccess: true,
      delay: (error) =>
        isTransient(error) ? timer(100 + retryAfter(error)) : throwError(() => error),
    }),
    map(({ data }) => JSON.parse(data)),
    shareReplay(),
  );
  let subscription: Subscription;
  const body = new ReadableStream({
    start(stream) {
      subscription = events.subscribe({
        next: (token) =>
          stream.enqueue(new TextEncoder().encode(`data: ${JSON.stringify(token)}\n\n`)),
        error: (error) => stream.error(error),
        complete: () => stream.close(),
      });
    },
    cancel: () => subscription.unsubscribe(),
  });
  return {
    response: new Response(body, { headers: { 'content-type': 'text/event-stream' } }),
    stored: lastValueFrom(events.pipe(reduce((text, token) => text + token, ''))).then(save),
  };
}
