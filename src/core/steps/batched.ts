import { incompleteBatch } from '../cut/batched.js';
import { END, SKIP, type Step } from './step.js';

export function batching<T>(size: number, strict: boolean): Step<T, T[]> {
  let batch: T[] = [];
  let given = 0;
  const give = (): T[] => {
    const full = batch;
    batch = [];
    given++;
    return full;
  };
  return {
    take: (item) => (batch.push(item) < size ? SKIP : give()),
    flush() {
      if (batch.length === 0) return END;
      if (strict) throw incompleteBatch(size, given, batch);
      return give();
    },
    held: () => batch.length,
  };
}
