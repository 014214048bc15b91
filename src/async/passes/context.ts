// An async context, such as the store of an `AsyncLocalStorage`, follows `then`. So a promise that
// is made ahead leads back into it, with no API of any one runtime.

/** Runs a task, which does not throw, in a microtask. A `Resume` serves once. */
export type Resume = (task: () => void) => void;

const run = (task: () => void): void => task();

/** A way back into the caller's async context. */
export function resumeHere(): Resume {
  let resume!: Resume;
  void new Promise<() => void>((resolve) => (resume = resolve)).then(run);
  return resume;
}

/** The async context of the constructor's caller, for any number of tasks. */
export class AsyncContext {
  private resume = resumeHere();
  private readonly tasks: (() => void)[] = [];

  /** Runs `task` there, in a microtask and after the earlier ones. */
  run<R>(task: () => R): Promise<Awaited<R>> {
    return new Promise((resolve, reject) => {
      const attempt = (): void => {
        try {
          resolve(task() as Awaited<R>);
        } catch (error) {
          reject(error);
        }
      };
      if (this.tasks.push(attempt) === 1) this.resume(() => this.flush());
    });
  }

  private flush(): void {
    this.resume = resumeHere();
    this.tasks.splice(0).forEach(run);
  }
}
