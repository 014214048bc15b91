// A stand-in for the cursor of an early MongoDB driver: a buffer of documents, and callbacks.
export class Cursor<T> {
  documents: T[];
  isDead = false;

  constructor(documents: T[]) {
    this.documents = [...documents];
  }

  /** Gives `null` at the end. After that it never calls back. */
  next(callback: (document: T | null) => void) {
    if (this.isDead) return;
    this.isDead = this.documents.length === 0;
    setImmediate(callback, this.documents.shift() ?? null);
  }

  each(callback: (document: T | null) => void) {
    if (this.isDead) return callback(null);
    this.next((document) => {
      callback(document);
      if (document !== null) this.each(callback);
    });
  }

  toArray(callback: (documents: T[]) => void) {
    const all: T[] = [];
    this.each((document) => (document === null ? callback(all) : all.push(document)));
  }
}
