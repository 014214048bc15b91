import { barLine, FRAME, isTerminal, Pace, screen } from '../node/internal.js';

/** A task of fewer rows is over before anybody could read its line. */
const STEP = 10_000;

/** The line that tells how far a long task has come, if a terminal is watching. */
export const progress = {
  /** Gives the function that counts the rows of a task. `shareOf` is how much is done, if that is known. */
  of(label: string, shareOf: (rows: number) => number): (more: number) => void {
    const began = performance.now();
    const pace = new Pace();
    let count = 0;
    let due = isTerminal(process.stderr) ? STEP : Infinity;
    let shown = { count: 0, seconds: 0 };
    return (more) => {
      if ((count += more) < due) return;
      due = count + STEP / 10;
      const seconds = (performance.now() - began) / 1000;
      if (shown.count > 0 && seconds - shown.seconds < FRAME / 1000) return;
      pace.add(count - shown.count, seconds - shown.seconds);
      shown = { count, seconds };
      const done = shareOf(count);
      const share = done <= 1 ? done : undefined;
      const secondsLeft = pace.secondsLeft(count, share);
      const status = { label, count, share, seconds, speed: pace.speed, secondsLeft };
      screen.show(progress, barLine(status, screen.width));
    };
  },

  wipe(): void {
    screen.remove(progress);
  },
};
