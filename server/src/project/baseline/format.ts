// The text of a baseline: JSON Lines, so that no comma or bracket ties an entry to its neighbours in a merge.
import type { Identity } from '../fingerprint';

/** Raised when an older errlint would misread the file. Fields may be added without it. */
const FORMAT_VERSION = 1;
const ENTRY_FIELDS = ['file', 'function', 'rule', 'code', 'before', 'after'] as const;
const CONFLICT_MARKER = /^(?:<{7}|={7}|>{7}|\|{7})/;

/** One accepted finding. */
export interface BaselineEntry extends Identity {
  /** From the baseline's folder, with `/` between the names. */
  readonly file: string;
}

export class BaselineMistake extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export function formatBaseline(entries: readonly BaselineEntry[]): string {
  const lines = entries.map((entry) => JSON.stringify(entry, [...ENTRY_FIELDS])).sort();
  return [JSON.stringify({ errlintBaseline: FORMAT_VERSION }), ...lines, ''].join('\n');
}

/** Takes the lines in any order, as a merge may leave them. Throws a BaselineMistake. */
export function parseBaseline(text: string): BaselineEntry[] {
  const rows = text
    .split(/\r\n?|\n/)
    .map((source, index) => ({ source, line: index + 1, fields: fieldsOf(source) }))
    .filter(({ source }) => source.trim() !== '');
  const headers = rows.filter(({ fields }) => 'errlintBaseline' in fields);
  if (headers.length === 0) {
    throw new BaselineMistake(`not a baseline, which starts with ${formatBaseline([]).trim()}`, 1);
  }
  // The version comes first, since a newer file may have lines of any form.
  for (const { fields, line } of headers) checkVersion(fields.errlintBaseline, line);

  return rows
    .filter((row) => !headers.includes(row))
    .map(({ source, line, fields }) => {
      if (isEntry(fields)) return fields;
      throw new BaselineMistake(
        CONFLICT_MARKER.test(source)
          ? 'a merge conflict; delete the markers, keep both sides, and run `errlint --update-baseline`'
          : `expected a JSON object with the strings ${ENTRY_FIELDS.join(', ')}`,
        line,
      );
    });
}

function checkVersion(version: unknown, line: number): void {
  if (version === FORMAT_VERSION) return;
  throw new BaselineMistake(
    typeof version === 'number' && version > FORMAT_VERSION
      ? `this baseline has version ${version}, and this errlint reads version ${FORMAT_VERSION}; upgrade errlint`
      : `unknown baseline version ${JSON.stringify(version)}`,
    line,
  );
}

/** None, unless the line is a JSON object. */
function fieldsOf(source: string): Readonly<Record<string, unknown>> {
  try {
    const value: unknown = JSON.parse(source);
    return typeof value === 'object' ? { ...value } : {};
  } catch {
    return {};
  }
}

function isEntry(fields: object): fields is BaselineEntry {
  return ENTRY_FIELDS.every((name) => typeof Reflect.get(fields, name) === 'string');
}
