import { rateLimit, type RetryOptions } from 'reiterate/async';

/** What your account may use of a model in `ms`, and the ms that one call may take. */
type Plan = { model: string; requests: number; tokens: number; ms: number; timeout: number };
export type Quota = ReturnType<typeof quotaOf>;

/** A guess. Use the model's tokenizer if you have it. */
export const tokensIn = (text: string) => Math.ceil(text.length / 4);

export function quotaOf(plan: Plan) {
  // The network bunches requests up, so each span is a twentieth longer than the service's.
  const requests = rateLimit(plan.requests, 1.05 * plan.ms);
  const tokens = rateLimit(plan.tokens, 1.05 * plan.ms);
  const retry: RetryOptions = {
    attempts: 5,
    when(error) {
      const { status } = Object(error); // A timeout or a lost connection has none.
      return !status || status === 429 || status >= 500;
    },
    delay(failures, error) {
      const seconds = Number(Object(error).headers?.get('retry-after'));
      if (seconds > 0) requests.pause(1000 * seconds); // All calls wait, not only this one.
      return Math.random() * 500 * 2 ** failures;
    },
  };
  return { ...plan, requests, tokens, retry };
}
