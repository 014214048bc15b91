import type { Options } from 'p-retry';
import { isTransient, retryAfter, sleep } from '../../../examples/services/client.js';

export const retry: Options = {
  retries: 4,
  minTimeout: 100,
  randomize: true,
  shouldRetry: ({ error }) => isTransient(error),
  onFailedAttempt: ({ error }) => sleep(retryAfter(error)),
};
