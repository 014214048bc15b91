import type OpenAI from 'openai';
import { batched, sum, zip } from 'reiterate/async';
import { type Quota, tokensIn } from './quota.js';

export function embedAll(openai: OpenAI, quota: Quota, texts: AsyncIterable<string>) {
  const { model, requests, tokens, retry, timeout } = quota;
  return batched(texts, 2048, { weight: tokensIn, maxWeight: 8000 })
    .map(
      async (input, _, signal) => {
        const { data } = await openai.embeddings.create(
          { model, input },
          { signal, maxRetries: 0 },
        );
        const vectors = data.map(({ embedding }) => embedding);
        return zip(input, vectors, { strict: true }).toArray();
      },
      {
        concurrency: 4,
        rate: [requests, { limit: tokens, cost: (input) => sum(input.map(tokensIn)) }],
        retry,
        timeout,
      },
    )
    .flatMap((pairs) => pairs);
}
