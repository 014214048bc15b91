/** A sample loses half of its weight in this share of the time so far, or in `LEAST` seconds. */
const MEMORY = 0.2;
const LEAST = 3;

/** The recent speed of a job. It looks further back as the job goes on, so the time left is steady. */
export class Pace {
  private items = 0;
  private seconds = 0;
  private age = 0;
  /** The seconds since the last item, and the longest such gap of late. */
  private idle = 0;
  private longestGap = 0;

  /** In items a second, once there has been an item. Only a gap that is unusually long lowers it. */
  get speed(): number | undefined {
    const seconds = this.seconds + Math.max(0, this.idle - 2 * this.longestGap);
    return this.items > 0 && seconds > 0 ? this.items / seconds : undefined;
  }

  /** Takes in that the last `seconds` have finished this many `items`. */
  add(items: number, seconds: number): void {
    const gap = (this.idle += seconds);
    if (items === 0) return;
    const weight = 0.5 ** (gap / Math.max(MEMORY * (this.age += gap), LEAST));
    this.items = weight * this.items + items;
    this.seconds = weight * this.seconds + gap;
    this.longestGap = Math.max(weight * this.longestGap, gap);
    this.idle = 0;
  }

  /** The seconds that the rest of a job takes, if `count` items are this `share` of it. */
  secondsLeft(count: number, share: number | undefined): number | undefined {
    const { speed } = this;
    return speed && share && share < 1 ? (count / share - count) / speed : undefined;
  }
}
