import { EventSourceParserStream } from 'eventsource-parser/stream';
import { cache, chain, defer, resume, takeWhile, timeout, toStream } from 'reiterate/async';
import { type Api, isTransient, retryAfter, sleep, STALL } from './client.js';

const endedEarly = defer((): never[] => {
  throw new Error('the reply ended early');
});

export function relay(api: Api, save: (text: string) => Promise<void>) {
  const events = resume(
    async ({ count, error, signal }) => {
      await sleep(retryAfter(error));
      const text = (await api.reply(count, signal)).pipeThrough(new TextDecoderStream());
      return chain(timeout(text.pipeThrough(new EventSourceParserStream()), STALL), endedEarly);
    },
    { attempts: 5, delay: 100, when: isTransient },
  );
  const tokens = cache(
    takeWhile(events, ({ data }) => data !== '[DONE]').map(({ data }) => JSON.parse(data)),
  );
  const body = tokens.map((token) =>
    new TextEncoder().encode(`data: ${JSON.stringify(token)}\n\n`),
  );
  return {
    response: new Response(toStream(body), { headers: { 'content-type': 'text/event-stream' } }),
    stored: tokens.reduce((text, token) => text + token, '').then(save),
  };
}
