import type { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import { rulesOfGlob } from './clang-tidy-checks';
import type { Comment } from './comments';
import type { Suppression } from './suppression';

/** As in clang-tidy, it may stand anywhere in a comment, and its list follows without a space. */
const NOLINT = /\bNOLINT(NEXTLINE|BEGIN|END)?\b(?:\(([^()\r\n]*)\))?/g;

/** The suppressions that a file has for clang-tidy. */
export function nolintSuppressions(lines: LineMap, comments: readonly Comment[]): Suppression[] {
  const suppressions: Suppression[] = [];
  const openBlocks: { readonly list: string; readonly start: number }[] = [];
  for (const { body } of comments) {
    for (const match of lines.text.slice(body.start, body.end).matchAll(NOLINT)) {
      const [, suffix, written = '*'] = match;
      const list = written.replace(/\s/g, '');
      const offset = body.start + match.index;
      if (suffix === 'BEGIN') openBlocks.push({ list, start: offset });
      else if (suffix === 'END') {
        const index = openBlocks.findLastIndex((block) => block.list === list);
        const [block] = index < 0 ? [] : openBlocks.splice(index, 1);
        if (block) suppressions.push(suppressionOf(list, { start: block.start, end: offset }));
      } else {
        const line = lines.positionAt(offset).line + (suffix === 'NEXTLINE' ? 1 : 0);
        suppressions.push(suppressionOf(list, lines.lineSpan(line)));
      }
    }
  }
  return suppressions;
}

function suppressionOf(list: string, reach: Span): Suppression {
  const globs = list.split(',');
  if (globs.includes('*')) return { reach, covers: () => true };
  const rules = new Set(globs.flatMap(rulesOfGlob));
  return { reach, covers: ({ rule }) => rules.has(rule) };
}
