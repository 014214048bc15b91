/** A sample loses half of its weight in this share of the time so far, or in `LEAST` seconds. */
const MEMORY = 0.2;
const LEAST = 3;

/** The recent speed of a job. It looks further back as the job goes on, so the time left is steady. */
export class Pace {
  private items = 0;
  private seconds = 0;
  private age = 0;

  /** In items a second, once there has been an item. */
  get speed(): number | undefined {
    return this.items > 0 && this.seconds > 0 ? this.items / this.seconds : undefined;
  }

  /** Takes in that the last `seconds` have finished this many `items`. */
  add(items: number, seconds: number): void {
    const weight = 0.5 ** (seconds / Math.max(MEMORY * (this.age += seconds), LEAST));
    this.items = weight * this.items + items;
    this.seconds = weight * this.seconds + seconds;
  }

  /** The seconds that the rest of a job takes, if `count` items are this `share` of it. */
  secondsLeft(count: number, share: number | undefined): number | undefined {
    const { speed } = this;
    return speed && share && share < 1 ? (count / share - count) / speed : undefined;
  }
}
