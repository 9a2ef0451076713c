import path from 'node:path';
import { groupBy } from '../../collections/groups';
import { identitiesOf, type Identity, identityKey } from '../fingerprint';
import type { VisibleReport } from '../suppressions/apply';
import type { BaselineEntry } from './format';

export interface BaselinedReport extends VisibleReport {
  /** How many findings the baseline hides. Absent where it has no entry for the file. */
  readonly baselined?: number;
}

/** From the surest match to the loosest, so that of several twins it is the newcomer that is left over. */
const MATCH_KEYS: readonly ((identity: Identity) => string)[] = [
  (identity) => `${identityKey(identity)} ${identity.before} ${identity.after}`,
  (identity) => `${identityKey(identity)} ${identity.before}`,
  (identity) => `${identityKey(identity)} ${identity.after}`,
  identityKey,
];

/** The findings that a project has accepted. */
export class Baseline {
  private readonly entriesByFile: ReadonlyMap<string, readonly BaselineEntry[]>;

  /** `location` is the absolute path of the baseline's file. */
  constructor(
    private readonly location: string,
    entries: readonly BaselineEntry[],
  ) {
    this.entriesByFile = groupBy(entries, ({ file }) => file);
  }

  /** Takes the accepted findings out of a file's report. */
  apply(file: string, text: string, report: VisibleReport): BaselinedReport {
    const entries = this.entriesByFile.get(nameInBaseline(this.location, file));
    if (!entries) return report;
    const identities = identitiesOf(text, report.findings);
    const fresh = new Set<Identity | undefined>(unmatched(identities, entries));
    const findings = report.findings.filter((_, index) => fresh.has(identities[index]));
    return { ...report, findings, baselined: report.findings.length - findings.length };
  }
}

export function nameInBaseline(location: string, file: string): string {
  return path.relative(path.dirname(location), file).replaceAll(path.sep, '/');
}

/** The identities that are left once each entry has been paired with at most one. */
export function unmatched(identities: readonly Identity[], entries: readonly Identity[]): readonly Identity[] {
  let [left, unused] = [identities, entries];
  for (const keyOf of MATCH_KEYS) {
    const pools = groupBy(unused, keyOf);
    left = left.filter((identity) => pools.get(keyOf(identity))?.pop() === undefined);
    unused = [...pools.values()].flat();
  }
  return left;
}
