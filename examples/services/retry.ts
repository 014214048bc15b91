import type { RetryOptions } from 'reiterate/async';
import { isTransient, retryAfter } from './client.js';

export const retry: RetryOptions = {
  attempts: 5,
  when: isTransient,
  delay: (failures, error) => retryAfter(error) || Math.random() * 100 * 2 ** failures,
};
