// A stand-in for the library, whose streams are emitters with a queue of their own.
import { EventEmitter } from 'node:events';

export class Stream<T> extends EventEmitter {
  queue: T[];
  observers: Stream<T>[] = [];

  constructor(queue: T[]) {
    super();
    this.queue = queue;
  }

  observe() {
    const observer = new Stream<T>([]);
    this.observers.push(observer);
    return observer;
  }

  each(callback: (item: T) => void) {
    for (const item of this.queue.splice(0)) {
      for (const observer of this.observers) observer.queue.push(item);
      callback(item);
    }
    this.emit('end');
  }
}
