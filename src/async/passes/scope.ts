/** Where a resource registers its own clean-up. Every pass is a scope. Tasks run in their order. */
export interface Scope<Closing = unknown> {
  /** Runs `task` as soon as the pass and its sources have stopped. The task must not throw. */
  onStop(task: (closing: Closing) => void): void;
  /** Runs `task` once the sources are closed. The task is awaited, and may throw. */
  onClose(task: (closing: Closing) => unknown): void;
}
