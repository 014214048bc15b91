// A stand-in for the library, which takes an iterator for each subscriber and steps it by hand.
type Observable<T> = (observer: { next(item: T): void; complete(): void }) => void;

export function from<T>(source: Iterable<T>): Observable<T> {
  return (observer) => {
    const iterator = source[Symbol.iterator]();
    for (let step = iterator.next(); !step.done; step = iterator.next()) observer.next(step.value);
    observer.complete();
    iterator.return?.();
  };
}

export function defer<T>(make: () => Iterable<T>): Observable<T> {
  return (observer) => from(make())(observer);
}

export function repeat<T>(source: Observable<T>, times: number): Observable<T> {
  return ({ next, complete }) =>
    source({
      next,
      complete: times > 1 ? () => repeat(source, times - 1)({ next, complete }) : complete,
    });
}
