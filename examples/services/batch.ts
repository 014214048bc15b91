import OpenAI from 'openai';
import { openJournal, progress, readCsv, writeCsv } from 'reiterate/node';
import { type Quota, tokensIn } from './quota.js';

const REPLY = 200;

export async function answerFile(openai: OpenAI, quota: Quota, input: string, output: string) {
  const { model, requests, tokens, retry, timeout } = quota;
  await using journal = await openJournal(`${output}.journal`);
  const failed: { id: string; error: unknown }[] = [];
  let inARow = 0;
  async function ask({ id, prompt }: Record<string, string>, _: number, signal: AbortSignal) {
    const { choices } = await openai.chat.completions.create(
      { model, max_completion_tokens: REPLY, messages: [{ role: 'user', content: prompt }] },
      { signal, maxRetries: 0 },
    );
    inARow = 0;
    return { id, answer: choices[0].message.content, finish: choices[0].finish_reason };
  }
  const answers = await progress(readCsv(input, { columns: ['id', 'prompt'] }), { label: model })
    .map(ask, {
      concurrency: 64,
      limit: Infinity,
      rate: [requests, { limit: tokens, cost: ({ prompt }) => tokensIn(prompt) + REPLY }],
      retry,
      timeout,
      journal: journal.step(model),
      onError(error, { id }) {
        if (!(error instanceof OpenAI.BadRequestError) && ++inARow >= 20) throw error;
        failed.push({ id, error });
      },
    })
    .toArray();
  if (failed.length > answers.length) throw new Error('most prompts failed', { cause: failed });
  await writeCsv(output, answers);
  return failed;
}
