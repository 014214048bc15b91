/**
 * Returns `fn`. V8 makes a function that is assigned straight to a field in its old generation, from
 * where the function keeps a finished pipeline alive until a full collection (benchmark "asyncOpen").
 */
export function young<F>(fn: F): F {
  return fn;
}
