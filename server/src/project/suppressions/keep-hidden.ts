import { applyEdits } from '../../edits/apply';
import type { Fix, TextEdit } from '../../edits/fix';
import { lineStart } from '../../edits/writing/lines';
import type { Finding } from '../../rules/finding';
import { hiddenBy, type Suppression } from './suppression';

/**
 * Whether the fix would part suppressed code from its comment, as by splitting their line. `suppressionsIn` reads the
 * comments of the fixed text.
 */
export function uncoversFinding(
  text: string,
  fix: Fix,
  hidden: readonly Finding[],
  suppressionsIn: (text: string) => readonly Suppression[],
): boolean {
  const atRisk = hidden.filter(({ start }) => {
    const line = lineStart(text, start);
    return fix.edits.some((edit) => edit.end >= line && lineStart(text, edit.start) <= line);
  });
  if (atRisk.length === 0) return false;
  const suppressions = suppressionsIn(applyEdits(text, fix.edits));
  return atRisk.some((finding) => {
    const start = startAfter(text, fix.edits, finding);
    if (start === undefined) return true;
    const moved = { ...finding, start, end: start + finding.end - finding.start };
    return !suppressions.some((suppression) => hiddenBy(suppression, [moved]).length > 0);
  });
}

/** Where the finding's code stands once the edits are made. Undefined if an edit has taken it elsewhere. */
function startAfter(text: string, edits: readonly TextEdit[], { start, end }: Finding): number | undefined {
  let shift = 0;
  for (const edit of edits) {
    if (edit.start > start) break;
    if (edit.end > start) {
      const index = edit.text.indexOf(text.slice(start, end));
      return index < 0 ? undefined : edit.start + shift + index;
    }
    shift += edit.text.length - (edit.end - edit.start);
  }
  return start + shift;
}
