import { isSystemHeader } from '../../contracts/library';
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
  const allAngled = outermost.filter(({ isAngled }) => isAngled);
  const system = allAngled.filter(({ path }) => isSystemHeader(path));
  const angled = system.length > 0 ? system : allAngled;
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
  const all = includes.filter(({ path }) => !path.includes('config'));
  const sorted = [all, all.filter(({ path }) => !path.includes('/'))].find((list) =>
    list.every(({ path }, index) => path >= (list[index - 1]?.path ?? '')),
  );
  return sorted?.find(({ path }) => path > header);
}
