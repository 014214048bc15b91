/** The names of a table's columns, to look up as people type them. */
export class Names {
  private readonly byFolded = new Map<string, number[]>();

  /** The most commas that a name has. */
  readonly commas: number;

  constructor(readonly all: readonly string[]) {
    this.commas = mostCommas(all);
    all.map(fold).forEach((name, place) => {
      if (!this.byFolded.get(name)?.push(place)) this.byFolded.set(name, [place]);
    });
  }

  /** The places that have exactly this name or, if there are none, have it in another letter case. */
  find(name: string): number[] {
    const loose = this.byFolded.get(fold(name)) ?? [];
    const exact = loose.filter((place) => this.all[place] === name);
    return exact.length > 0 ? exact : loose;
  }

  has(name: string): boolean {
    return this.byFolded.has(fold(name));
  }

  hasExactly(name: string): boolean {
    return this.all[this.find(name)[0]] === name;
  }
}

export function fold(name: string): string {
  return name.normalize().toLowerCase();
}

export function mostCommas(names: readonly string[]): number {
  return names.reduce((most, name) => Math.max(most, name.split(',').length - 1), 0);
}

/**
 * Splits lists at their commas, but for those in a name that is `known`. The longest name wins, and
 * none has more than this many `commas`.
 */
export function splitNames(
  lists: readonly string[],
  known: (name: string) => boolean,
  commas: number,
): string[] {
  return lists.flatMap((list) => {
    const pieces = list.split(',');
    const names = [];
    for (let start = 0, end; start < pieces.length; start = end) {
      const joined = (end: number): string => pieces.slice(start, end).join(',').trim();
      end = Math.min(start + commas + 1, pieces.length);
      while (end > start + 1 && !known(joined(end))) end--;
      names.push(joined(end));
    }
    return names;
  });
}
