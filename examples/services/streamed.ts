import type Anthropic from '@anthropic-ai/sdk';
import { map, timeout } from 'reiterate/async';
import { type Quota, tokensIn } from './quota.js';

const REPLY = 1000;
const SILENCE = 3000;

export async function storeReplies(
  anthropic: Anthropic,
  quota: Quota,
  prompts: AsyncIterable<string>,
  save: (prompt: string, reply: string) => Promise<void>,
) {
  const { model, requests, tokens, retry } = quota;
  async function ask(prompt: string, _: number, signal: AbortSignal) {
    const stream = await anthropic.messages.create(
      { model, max_tokens: REPLY, messages: [{ role: 'user', content: prompt }], stream: true },
      { signal, maxRetries: 0 },
    );
    let reply = '';
    for await (const event of timeout(stream, SILENCE)) {
      if (event.type === 'content_block_delta' && 'text' in event.delta) reply += event.delta.text;
      if (event.type === 'message_delta' && event.delta.stop_reason === 'end_turn') {
        return { prompt, reply };
      }
    }
    throw new Error('the reply ended early');
  }
  await map(prompts, ask, {
    concurrency: 8,
    ordered: false,
    rate: [requests, { limit: tokens, cost: (prompt) => tokensIn(prompt) + REPLY }],
    retry,
    timeout: quota.timeout,
  }).forEach(({ prompt, reply }) => save(prompt, reply));
}
