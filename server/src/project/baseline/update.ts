import { statSync } from 'node:fs';
import path from 'node:path';
import { groupBy } from '../../collections/groups';
import type { FileReport } from '../../rules/finding';
import { identitiesOf } from '../fingerprint';
import { isWithin } from '../is-within';
import { createFile, replaceSource } from '../write-source';
import { nameInBaseline, unmatched } from './baseline';
import { type BaselineEntry, formatBaseline } from './format';
import type { BaselineFile } from './read-baseline';

/** A file that was linted with no baseline. */
export interface LintedFile extends Pick<FileReport, 'findings' | 'skipped'> {
  readonly path: string;
  readonly text: string;
  readonly rules: ReadonlySet<string>;
}

export interface BaselineUpdate {
  readonly total: number;
  readonly added: number;
  readonly removed: number;
}

/**
 * Records the findings of `files`, and drops the entries that the run has shown to be stale. `folders` are those that
 * it searched. Throws if the baseline cannot be written, or has changed since it was read.
 */
export function updateBaseline(
  baseline: BaselineFile,
  files: readonly LintedFile[],
  folders: readonly string[],
): BaselineUpdate {
  const old = baseline.entries ?? [];
  const entriesByFile: Map<string, BaselineEntry[]> = groupBy(old, ({ file }) => file);
  for (const name of entriesByFile.keys()) {
    if (isDeletedFrom(folders, path.resolve(path.dirname(baseline.path), name))) entriesByFile.delete(name);
  }

  let added = 0;
  for (const file of files) {
    const name = nameInBaseline(baseline.path, file.path);
    const known = entriesByFile.get(name) ?? [];
    const found = identitiesOf(file.text, file.findings).map((identity) => ({ file: name, ...identity }));
    const kept = known.filter((entry) => !wasLookedFor(entry, file));
    const replaced = known.filter((entry) => wasLookedFor(entry, file));
    added += unmatched(found, replaced).length;
    entriesByFile.set(name, [...kept, ...found]);
  }

  const entries = [...entriesByFile.values()].flat();
  const bytes = Buffer.from(formatBaseline(entries));
  if (baseline.bytes === undefined) createFile(baseline.path, bytes);
  else if (!bytes.equals(baseline.bytes)) replaceSource(baseline.path, baseline.bytes, bytes);
  return { total: entries.length, added, removed: old.length + added - entries.length };
}

/** A function that could not be analysed this time may well have its findings still. */
function wasLookedFor(entry: BaselineEntry, { rules, skipped, findings }: LintedFile): boolean {
  const isUnseen =
    skipped.some(({ name }) => name === entry.function) &&
    // `#if` can give it a namesake, whose entries would pile up with each update.
    !findings.some((finding) => finding.function === entry.function && finding.rule === entry.rule);
  return rules.has(entry.rule) && !isUnseen;
}

function isDeletedFrom(folders: readonly string[], file: string): boolean {
  if (!folders.some((folder) => isWithin(folder, file))) return false;
  try {
    return statSync(file, { throwIfNoEntry: false }) === undefined;
  } catch {
    // A file behind an unreadable folder may still be there.
    return false;
  }
}
