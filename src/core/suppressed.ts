/** The `suppressed` arrays and the `DOMException`s that were made here. */
const ours = new WeakSet<object>();
const shared = new WeakSet<object>();

/** Notes that many will get `error`, as all who hear a signal get its reason. It then stays as it is. */
export function markShared<E>(error: E): E {
  if (Object(error) === error) shared.add(error as object);
  return error;
}

/** Notes that the library has made `error` for one pass, so that later errors may be listed on it. */
export function markOwn(error: DOMException): DOMException {
  ours.add(error);
  return error;
}

/** Whether `error` may be added to. The platform's abort is a reason, whoever was given its signal. */
export function isAlterable(error: unknown): error is Error & { suppressed?: unknown[] } {
  if (!Object.isExtensible(error) || shared.has(error as object)) return false;
  const { name, [Symbol.toStringTag]: tag } = error as Record<PropertyKey, unknown>;
  const isAbort = tag === 'DOMException' && (name === 'AbortError' || name === 'TimeoutError');
  return !isAbort || ours.has(error as object);
}

/** The first error wins. Lists a `later` one on it, where `console.error` shows it, if that can be. */
export function suppress(first: unknown, later: unknown): boolean {
  if (later === first) return true;
  if (!isAlterable(first)) return false;
  if (!('suppressed' in first)) ours.add((first.suppressed = []));
  const list = first.suppressed!;
  // An error that comes twice does so soon. To search a long list each time would be quadratic.
  if (!ours.has(list) || list.includes(later, -100)) return ours.has(list);
  list.push(later);
  // `later` came first in a clean-up of its own. The list stays flat.
  if (isAlterable(later) && ours.has(later.suppressed!)) {
    for (const each of later.suppressed!.splice(0)) suppress(first, each);
    delete later.suppressed;
  }
  return true;
}

/** The last resort for an error that can be neither thrown nor listed. */
export function printError(error: unknown): void {
  console.error('reiterate could not throw', error);
}

/** `suppress` for an error that would have been thrown, had it come first. */
export function suppressOrPrint(first: unknown, later: unknown): void {
  if (!suppress(first, later)) printError(later);
}
