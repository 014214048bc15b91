import { type Batching, incompleteBatch } from '../cut/batched.js';
import { Packer } from '../cut/packer.js';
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

export function batchingByWeight<T>({ size, weight, maxWeight }: Batching<T>): Step<T, T[]> {
  const packer = new Packer<T>(size, maxWeight);
  const ready = (): T[] | typeof SKIP => (packer.isReady ? packer.take() : SKIP);
  return {
    callback: (item) => weight!(item),
    take: (item, answer) => (packer.add(item, answer), ready()),
    // An item that is too heavy ends two batches.
    lead: ready,
    flush: () => (packer.held > 0 ? packer.take() : END),
    held: () => packer.held,
  };
}
