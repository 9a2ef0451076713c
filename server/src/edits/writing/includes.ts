import type { Include } from '../../syntax/outline';
import type { FileEditContext } from '../edit-context';
import type { TextEdit } from '../fix';
import { endOfLineAfter, lineBreakAt, lineStart, startOfCommentsAbove } from './lines';

/** The edits that make these system headers available at `offset`. */
export function includeEdits(context: FileEditContext, headers: Iterable<string>, offset: number): TextEdit[] {
  const { text, outline, scope } = context;
  const earlier = outline.includes.filter(({ end }) => end <= offset);
  const missing = [...headers].filter((header) => !scope.includesSystemHeader(header)).sort();
  const lineBreak = lineBreakAt(text, 0);
  if (missing.length === 0) return [];
  if (earlier.length === 0) {
    // Just above the first function is below any feature macro.
    const start = startOfCommentsAbove(text, outline.functions[0]?.start ?? offset);
    const lines = missing.map((header) => `#include <${header}>${lineBreak}`);
    return [{ start, end: start, text: lines.join('') + lineBreak }];
  }
  const depth = Math.min(...earlier.map(({ conditionalDepth }) => conditionalDepth));
  const outermost = earlier.filter(({ conditionalDepth }) => conditionalDepth === depth);
  const angled = outermost.filter(({ isAngled }) => isAngled);
  return missing.flatMap((header) => {
    const successor = successorIn(angled, header);
    const last = angled.at(-1) ?? outermost.at(-1);
    if (successor) {
      const start = lineStart(text, successor.start);
      return [{ start, end: start, text: `#include <${header}>${lineBreak}` }];
    }
    const end = last && (endOfLineAfter(text, last.end) ?? last.end);
    return end === undefined ? [] : [{ start: end, end, text: `${lineBreak}#include <${header}>` }];
  });
}

/** The include that `header` goes above, in a list that is kept sorted. A configuration header stays first. */
function successorIn(includes: readonly Include[], header: string): Include | undefined {
  const plain = includes.filter(({ path }) => !path.includes('/') && !path.includes('config'));
  const isSorted = plain.every(({ path }, index) => path >= (plain[index - 1]?.path ?? ''));
  return isSorted ? plain.find(({ path }) => path > header) : undefined;
}
