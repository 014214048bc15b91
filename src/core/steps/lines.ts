import { type Chunk, LineSplitter } from '../text/splitter.js';
import { END, SKIP, type Step } from './step.js';

export function splitting(maxLength: number): Step<Chunk, string> {
  const splitter = new LineSplitter(maxLength);
  let lines: Iterator<string, void> | undefined;
  return {
    lead: () => lines?.next().value ?? SKIP,
    take: (chunk) => ((lines = splitter.split(chunk)), SKIP),
    flush: () => splitter.finish().next().value ?? END,
  };
}
