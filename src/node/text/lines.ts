import { option, say } from '../advice.js';
import type { Fault } from '../errors.js';

/** How a `LinesFormat` reports a line that is too long. */
export function tooLongIn(fault: Fault): (line: number, problem: string) => Error {
  return (line, problem) => fault(line, [problem, say`Raise ${option('maxLineLength')}`]);
}
