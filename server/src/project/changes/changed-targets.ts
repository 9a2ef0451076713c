import path from 'node:path';
import { groupBy } from '../../collections/groups';
import { describeError } from '../file-errors';
import { realPathOf } from '../real-path';
import { findRepositoryRoot } from '../root';
import type { Problem, Target, Targets } from '../targets';
import { GitChanges } from './git-changes';

/** Keeps the files that differ from `revision`, and gives each its earlier text. Stdin's text may always differ. */
export function changedTargets(targets: Targets, revision: string, { isStdin }: { isStdin: boolean }): Targets {
  const repositoryOf = (file: string): string => findRepositoryRoot(path.dirname(realPathOf(file))) ?? '';
  // A repository that merely lies in a searched folder, as a submodule does, has a history of its own.
  const asked = new Set([
    ...[...targets.folders].map((folder) => findRepositoryRoot(realPathOf(folder))),
    ...targets.files.filter(({ isNamed }) => isNamed).map((file) => repositoryOf(file.path)),
  ]);
  const changed = new Map<string, Target>();
  const problems: Problem[] = [...targets.problems];
  const fail = (message: string): void => void problems.push({ level: 'error', label: '--changed-since', message });

  for (const [repository, files] of groupBy(targets.files, (file) => repositoryOf(file.path))) {
    if (repository === '') fail(`${files[0].label} is not in a git repository`);
    else if (asked.has(repository) || asked.has(undefined)) {
      try {
        const changes = new GitChanges(repository, revision);
        for (const file of files) {
          const real = realPathOf(file.path);
          if (isStdin || changes.isChanged(real))
            changed.set(file.path, { ...file, earlierText: changes.earlierText(real) });
        }
      } catch (error) {
        fail(describeError(error));
      }
    }
  }
  return { ...targets, files: targets.files.flatMap((file) => changed.get(file.path) ?? []), problems };
}
