/** The pulls and callbacks that a pass has under way. Under a `grace`, closing waits for them. */
export class Work {
  count = 0;
  /** What has failed since the pass stopped, until closing takes it. */
  errors: unknown[] | undefined = undefined;
  private onIdle: (() => void) | undefined = undefined;

  begin(): void {
    this.count++;
  }

  end(): void {
    if (--this.count === 0 && this.onIdle !== undefined) this.onIdle();
  }

  /** Counts `task`, which does not reject, until it resolves. */
  track(task: Promise<unknown>): void {
    this.begin();
    void task.then(() => this.end());
  }

  /** Resolves when the count next falls to zero. */
  idle(): Promise<void> {
    const earlier = this.onIdle;
    return new Promise((resolve) => (this.onIdle = () => (earlier?.(), resolve())));
  }
}
