import path from 'node:path';
import { fingerprintsOf } from '../../project/fingerprint';
import { isWithin } from '../../project/is-within';
import type { RunResult } from '../../project/lint-paths';
import { findRepositoryRoot } from '../../project/root';
import { type PlacedFinding, placedFindings } from './placed-findings';

export interface TrackedFinding extends PlacedFinding {
  readonly fingerprint: string;
}

/**
 * Renames the files as a code host knows them: from the repository's root, with forward slashes. Outside a repository
 * the current folder stands in for the root. A file beyond the root gets its absolute path.
 */
export function withRepositoryPaths(result: RunResult, cwd: string): RunResult {
  const root = findRepositoryRoot(cwd) ?? cwd;
  const files = result.files.map((file) => {
    const absolute = path.resolve(cwd, file.label);
    const isInside = isWithin(root, absolute);
    return { ...file, label: (isInside ? path.relative(root, absolute) : absolute).replaceAll(path.sep, '/') };
  });
  return { ...result, files };
}

/** The findings with their paths in the repository, and fingerprints that do not depend on where errlint ran. */
export function trackedFindings(result: RunResult, cwd: string): TrackedFinding[] {
  return withRepositoryPaths(result, cwd).files.flatMap((file) => {
    const fingerprints = fingerprintsOf(file.label, file.text, file.findings);
    return placedFindings({ files: [file] }).map((placed, index) => ({
      ...placed,
      fingerprint: fingerprints[index] ?? '',
    }));
  });
}
