import { distinct } from '../../sync/index.js';
import { type Arguments, badFlag } from '../command.js';
import { quote, spelledOut } from '../output.js';
import type { OldOrNew } from './form.js';
import type { HeaderTest } from './header.js';
import { columnsDiffer, listOf, notOne } from './mismatch.js';
import { fold, mostCommas, Names, splitNames } from './names.js';
import type { Sheet } from './sheet.js';

/** A column that is compared. */
export interface Column {
  /** As the old file has it, or `--rename`. */
  readonly name: string;
  /** The same, but a key is spelled as on the command line. */
  readonly label: string;
  readonly isKey: boolean;
  /** Where it is in the old sheet, and in the new one. */
  readonly places: readonly number[];
}

/** The place of a key that no row of JSON has. Its values are empty. */
export const ABSENT = -1;

const LEAVE_OUT = 'Leave it out with --ignore';

/** What the flags say about columns. */
export class ColumnChoice {
  /** The arguments that `match` has found to have no effect, each with the reason. */
  readonly idle: string[] = [];
  private readonly renames: string[];
  private headers: readonly Names[] = [];

  constructor(private readonly given: Arguments) {
    this.renames = given.list('rename');
    const bad = this.renames.find((rename) => !/=./s.test(rename));
    if (bad !== undefined) throw badFlag('rename', 'OLD=NEW', bad);
  }

  /** Whether some names of that file have the whole key, if there is one. */
  headerTest(side: OldOrNew): HeaderTest | undefined {
    if (!this.given.has('key')) return undefined;
    return (header) => {
      const names = this.namesOf(side, header);
      return this.listed('key', [names]).every((key) => names.has(key));
    };
  }

  /** The keys, and then the other columns in the order of the files. */
  match(sheets: readonly Sheet[]): Column[] {
    const [old, fresh] = sheets;
    if (!isBlank(old)) this.checkRenames(old);
    const headers = [this.namesOf('old', old.names), this.namesOf('new', fresh.names)];
    this.headers = headers;
    const keys = this.keysOf(sheets, headers);
    const columns = [...keys, ...this.othersOf(sheets, headers, keys)];
    if (columns.length === 0 && sheets.some(({ names }) => names.length > 0))
      throw new Error('the files have no column to compare');
    for (const { places } of columns) {
      const reason = old.unfit?.get(places[0]) ?? fresh.unfit?.get(places[1]);
      if (reason) throw new Error(`${reason}. ${LEAVE_OUT}, or flatten it first`);
    }
    return columns;
  }

  /** After `match`: those of its `columns` that a list names, unless no file has one of the names. */
  find(list: string, columns: readonly Column[]): Column[] | undefined {
    const { headers } = this;
    const names = this.split([list], headers);
    if (!names.every((name) => this.mayHave(name))) return undefined;
    const named = placesIn(headers, names);
    return columns.filter(({ places }) => places.some((place, side) => named[side].has(place)));
  }

  /** Whether a file has that column. Files with no columns give nothing to hold a name to. */
  private mayHave(name: string): boolean {
    const { headers } = this;
    return headers.some((names) => names.has(name)) || headers.every(({ all }) => all.length === 0);
  }

  private keysOf(sheets: readonly Sheet[], headers: readonly Names[]): Column[] {
    const keys = this.listed('key', headers).map((label) => {
      const places = sheets.map((sheet, i) =>
        isBlank(sheet) ? ABSENT : onlyPlace(sheet, label, headers[i].find(label)),
      );
      const name = headers[0].all[places[0]] ?? headers[1].all[places[1]] ?? label;
      return { name, label, isKey: true, places };
    });
    return distinct(keys, ({ places }) => places.join()).toArray();
  }

  private othersOf(
    sheets: readonly Sheet[],
    headers: readonly Names[],
    keys: readonly Column[],
  ): Column[] {
    const common = this.given.has('common');
    const wanted = this.wanted(sheets, headers);
    const done = this.ignored(headers, keys);
    for (const { places } of keys) places.forEach((place, side) => done[side].add(place));
    const columns: Column[] = [];
    const lone: string[][] = [[], []];
    const partners = new Set(keys.map(({ places }) => places[1]));
    for (const [side, { all }] of headers.entries()) {
      for (const [place, name] of all.entries()) {
        if (done[side].has(place) || wanted?.[side].has(place) === false) continue;
        const found = placesOf(name, headers);
        if (found[1 - side].length === 0) {
          if (common && !isBlank(sheets[1 - side])) continue;
          if (!sheets[1 - side].isSparse) {
            lone[side].push(name);
            continue;
          }
          found[1 - side] = [ABSENT];
        }
        const places = sheets.map((sheet, i) => onlyPlace(sheet, name, found[i], LEAVE_OUT));
        if (places[1] !== ABSENT && partners.has(places[1])) {
          // Two old names differ only in letter case, and the new file has a third spelling.
          const shared = headers[1].all[places[1]];
          throw notOne(sheets[0], shared, headers[0].find(shared).length, LEAVE_OUT);
        }
        partners.add(places[1]);
        places.forEach((at, i) => done[i].add(at));
        columns.push({ name, label: name, isKey: false, places });
      }
    }
    if (lone.flat().length > 0) throw columnsDiffer(sheets, lone);
    return columns;
  }

  /** For each header, the places that `--columns` names, if it is given. */
  private wanted(sheets: readonly Sheet[], headers: readonly Names[]): Set<number>[] | undefined {
    if (!this.given.has('columns')) return undefined;
    const names = this.listed('columns', headers);
    const unknown = names.find((name) => !this.mayHave(name));
    if (unknown === undefined) return placesIn(headers, names);
    const known = distinct(sheets.flatMap((sheet) => sheet.names)).toArray();
    throw badFlag('columns', `some of ${listOf(known)}`, unknown);
  }

  /** For each header, the places that `--ignore` names. */
  private ignored(headers: readonly Names[], keys: readonly Column[]): Set<number>[] {
    const ignored = this.listed('ignore', headers);
    for (const name of ignored) {
      const found = headers.map((names) => names.find(name));
      const isKey = (place: number, side: number): boolean =>
        keys.some(({ places }) => places[side] === place);
      if (found.some((places, side) => places.some((place) => !isKey(place, side)))) continue;
      const reason = found.flat().length > 0 ? 'is a key' : 'neither file has';
      this.idle.push(`--ignore ${spelledOut(name)}, which ${reason}`);
    }
    return placesIn(headers, ignored);
  }

  private namesOf(side: OldOrNew, header: readonly string[]): Names {
    return new Names(side === 'old' ? header.map((name) => this.renamed(name)) : header);
  }

  private listed(flag: string, headers: readonly Names[]): string[] {
    return this.split(this.given.list(flag), headers);
  }

  /** The names in some lists. A column that is renamed answers to both of its names. */
  private split(lists: readonly string[], headers: readonly Names[]): string[] {
    const known = (name: string): boolean => headers.some((names) => names.has(name));
    const names = splitNames(
      lists,
      (name) => known(name) || known(this.renamed(name)),
      Math.max(mostCommas(this.renames), ...headers.map(({ commas }) => commas)),
    );
    return names.map((name) => (known(name) ? name : this.renamed(name)));
  }

  private renamed(name: string): string {
    for (const rename of this.renames) {
      const other = newName(rename, name);
      if (other !== undefined) return other;
    }
    return name;
  }

  private checkRenames({ file, names }: Sheet): void {
    const done = new Set<string>();
    for (const rename of this.renames) {
      const olds = names.filter((name) => newName(rename, name));
      if (olds.length === 0) {
        throw badFlag(
          'rename',
          `OLD=NEW, where OLD is one of ${listOf(names)} in ${file.name}`,
          rename,
        );
      }
      if (olds.every((name) => done.has(name))) {
        this.idle.push(`--rename ${quote(rename)}, since that column is renamed already`);
      }
      for (const name of olds) done.add(name);
    }
  }
}

/** JSON lines with no row, which may stand for a table of any columns. */
function isBlank({ isSparse, names }: Sheet): boolean {
  return isSparse === true && names.length === 0;
}

/** What `OLD=NEW` makes of a name. Either half may have a `=` of its own. */
function newName(rename: string, name: string): string | undefined {
  const pieces = rename.split('=');
  const count = name.split('=').length;
  const matches =
    count < pieces.length && fold(pieces.slice(0, count).join('=').trim()) === fold(name);
  return matches ? pieces.slice(count).join('=').trim() : undefined;
}

/** Where each header has a name. A column that both spell alike is the partner of no other. */
function placesOf(name: string, headers: readonly Names[]): number[][] {
  const isFree = (other: string): boolean =>
    other === name || !headers.every((names) => names.hasExactly(other));
  return headers.map((names) => names.find(name).filter((place) => isFree(names.all[place])));
}

function placesIn(headers: readonly Names[], names: readonly string[]): Set<number>[] {
  return headers.map((header) => new Set(names.flatMap((name) => header.find(name))));
}

function onlyPlace(sheet: Sheet, name: string, places: number[], ...advice: string[]): number {
  if (places.length === 1) return places[0];
  throw notOne(sheet, name, places.length, ...advice);
}
