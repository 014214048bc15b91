import { type BaselineEntry, type Identity, identityOf, keyOf } from './baseline.js';
import { type LoggedReport, usesOf } from './log.js';

export interface Judged extends LoggedReport {
  /**
   * If a function has more reports than the baseline allows, nothing says which is the new one, so
   * none of them is known.
   */
  readonly known: boolean;
}

export interface Judgement {
  readonly reports: readonly Judged[];
  /** How many reports of the baseline did not come. */
  readonly gone: number;
}

export function judge(
  reports: readonly LoggedReport[],
  baseline: readonly BaselineEntry[],
): Judgement {
  const allowed = new Map<string, number>();
  for (const entry of baseline)
    allowed.set(keyOf(entry), (allowed.get(keyOf(entry)) ?? 0) + entry.count);

  const found = new Map<string, Set<unknown>>();
  const keys = reports.map((report) => {
    const identity = identityOf(report);
    const match = coveringIdentities(identity).find((it) => allowed.has(keyOf(it))) ?? identity;
    const key = keyOf(match);
    // An entry without `made` counts pairs of uses, wherever their sources were made.
    const counted = match.made ? report : usesOf(report);
    found.set(key, (found.get(key) ?? new Set()).add(counted));
    return key;
  });
  const spare = (key: string): number => (allowed.get(key) ?? 0) - (found.get(key)?.size ?? 0);
  return {
    reports: reports.map((report, i) => ({ ...report, known: spare(keys[i]) >= 0 })),
    gone: [...allowed.keys()].reduce((sum, key) => sum + Math.max(spare(key), 0), 0),
  };
}

/** The closest first. An entry may lack a place that the guard which wrote it could not find. */
function coveringIdentities(identity: Identity): Identity[] {
  const uses = { ...identity, made: undefined };
  return [identity, uses, { ...uses, first: null }, { ...uses, second: null, caller: null }];
}
