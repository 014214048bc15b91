import { suppressOrPrint } from '../../core/suppressed.js';

/** Closes things that are no passes, the last first. A failure does not stop the others. */
export async function closeAll(things: readonly { close(): unknown }[]): Promise<void> {
  const errors: unknown[] = [];
  for (const thing of things.toReversed()) {
    try {
      await thing.close();
    } catch (error) {
      if (errors.push(error) > 1) suppressOrPrint(errors[0], error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
