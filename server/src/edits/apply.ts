import type { Fix, TextEdit } from './fix';

export interface MergedFixes {
  /** Sorted and never overlapping. */
  readonly edits: readonly TextEdit[];
  /** The fixes that `edits` carries out. The others collided with one of these: lint again to get them afresh. */
  readonly applied: readonly Fix[];
}

/**
 * Of one finding's fixes, the one that may be applied without asking. Only the preferred fix qualifies: falling back
 * on a later one because it is safe would hide the finding instead of repairing it.
 */
export function bulkFix(fixes: readonly Fix[], options: { readonly unsafe: boolean }): Fix | undefined {
  const [preferred] = fixes;
  if (preferred === undefined || preferred.isChoice) return undefined;
  return preferred.safe || options.unsafe ? preferred : undefined;
}

/**
 * Takes each fix whole or not at all, earlier ones first. An edit that several fixes share is made once. Different
 * edits collide even if they only touch, since neither was written with the other's text beside it.
 */
export function mergeFixes(fixes: readonly Fix[]): MergedFixes {
  const edits: TextEdit[] = [];
  const applied: Fix[] = [];
  for (const fix of fixes) {
    const fresh = fix.edits.filter((edit) => !touching(edits, edit).some((other) => isSameEdit(edit, other)));
    if (fresh.some((edit) => touching(edits, edit).length > 0)) continue;
    for (const edit of fresh) {
      const place = firstIndexWhere(edits, (other) => other.start > edit.start);
      edits.splice(place, 0, edit);
    }
    applied.push(fix);
  }
  return { edits, applied };
}

/** `edits` must be sorted, apart from each other and inside the text. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copied = 0;
  for (const { start, end, text: replacement } of edits) {
    if (start < copied || end < start || end > text.length) {
      throw new RangeError(`the edit at ${start}-${end} overlaps another or lies outside the text`);
    }
    result += text.slice(copied, start) + replacement;
    copied = end;
  }
  return result + text.slice(copied);
}

/** Applies as many of the fixes as fit together; see mergeFixes. */
export function applyFixes(text: string, fixes: readonly Fix[]): MergedFixes & { readonly text: string } {
  const merged = mergeFixes(fixes);
  return { ...merged, text: applyEdits(text, merged.edits) };
}

function isSameEdit(a: TextEdit, b: TextEdit): boolean {
  return a.start === b.start && a.end === b.end && a.text === b.text;
}

function touching(sorted: readonly TextEdit[], edit: TextEdit): readonly TextEdit[] {
  return sorted.slice(
    firstIndexWhere(sorted, (other) => other.end >= edit.start),
    firstIndexWhere(sorted, (other) => other.start > edit.end),
  );
}

/** Binary search: `holds` must be false up to some index and true from there on. */
function firstIndexWhere(sorted: readonly TextEdit[], holds: (edit: TextEdit) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const edit = sorted[middle];
    if (edit !== undefined && holds(edit)) high = middle;
    else low = middle + 1;
  }
  return low;
}
