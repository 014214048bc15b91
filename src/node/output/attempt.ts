/** For a step whose failure changes nothing that was promised, or comes after another failure. */
export function attempt<R>(step: () => R): R | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Node's permission model refuses `fsync`, `fchmod` and `fchown`, whatever it allows on paths. */
export const HAS_PERMISSION_MODEL = (process as { permission?: unknown }).permission !== undefined;
