import { seqOf } from '../../async/build.js';
import { untilAborted } from '../../async/passes/abortable.js';
import { onAbort } from '../../async/passes/on-abort.js';
import { trace } from '../../async/passes/trace.js';
import type { Signal } from '../../async/types.js';
import type { AsyncSource } from '../../core/sources/source-types.js';
import { markShared, suppress, suppressOrPrint } from '../../core/suppressed.js';
import { readPath } from '../options.js';
import { Draft } from './draft.js';
import { openPath, redirectedPath } from './file-sink.js';
import { badOutput, refuseText } from './problems.js';
import { Sender } from './sender.js';
import type { AsyncOutput, Printer, Sink, Written } from './types.js';
import { isNodeWritable, isWebWritable, NodeSink, webSink } from './writables.js';

/** Writes what `printer` makes of each item of `source`. */
export async function write(
  name: string,
  output: AsyncOutput,
  source: AsyncSource<unknown>,
  printer: Printer,
  signal: Signal | undefined,
): Promise<Written> {
  // The user's signal and a failure of the output end the work in the same way.
  const stop = new AbortController();
  const open = opener(name, output, stop);
  refuseText(name, source);
  const items = seqOf(name, source, (pass) => untilAborted(pass, stop.signal, 'private'));
  const forward = (): void => stop.abort(markShared(signal!.reason));
  if (signal?.aborted) forward();
  const stopListening = signal && onAbort(signal, forward);
  const draft = new Draft(printer);
  let sink: Sink | undefined;
  let sender: Sender | undefined;
  try {
    try {
      stop.signal.throwIfAborted();
      sink = await open();
      sender = new Sender(draft, sink, stop);
    } catch (error) {
      // The pass below then closes the source, and throws this.
      stop.abort(error);
    }
    await items.forEach((item) => sender!.add(item));
    await sender!.end();
    stop.signal.throwIfAborted();
    await sink!.commit();
    return { rows: draft.rows };
  } catch (error) {
    if (sink?.live) await sender!.flush();
    // The output may have failed since, as the source was closed or the last rows were sent.
    const { aborted, reason } = stop.signal as { aborted: boolean; reason: unknown };
    if (aborted && reason !== signal?.reason) suppress(error, reason);
    stop.abort(error);
    try {
      await sink?.discard();
    } catch (later) {
      suppressOrPrint(error, later);
    }
    throw trace(error);
  } finally {
    stopListening?.();
  }
}

/** Checks `output` now, and opens it later. */
function opener(name: string, output: unknown, stop: AbortController): () => Sink | Promise<Sink> {
  if (isNodeWritable(output)) {
    const path = redirectedPath(output);
    return () => (path ? openPath(name, path, stop) : new NodeSink(name, output, stop));
  }
  if (isWebWritable(output)) return () => webSink(name, output, stop);
  if (typeof output !== 'string' && !(output instanceof URL)) {
    throw badOutput(name, 'a path, a file: URL or a writable', output);
  }
  const path = readPath(name, 'output', output);
  return () => openPath(name, path, stop);
}
