import { tokenize } from '../syntax/lexer';
import type { Span } from '../text/span';
import type { FileEditContext } from './edit-context';
import type { Fix } from './fix';
import { joinTouching } from './writing/draft';
import { includeEdits } from './writing/includes';
import { endOfLineAfter, lineRemoval, startsLine } from './writing/lines';

/** Replaces a declaration of errno alone, in a function or outside, with the header. */
export function includeErrno(context: FileEditContext, { start, end }: Span): Fix[] {
  const { text, outline, scope } = context;
  const semicolon = text[end - 1] === ';' ? '' : (/^\s*;/.exec(text.slice(end))?.[0] ?? '');
  const declaration = { start, end: end + semicolon.length };
  const words = tokenize(text, start, declaration.end).map((token) => token.text);
  if (!/^extern (?:\w+ )*errno ;$/.test(words.join(' '))) return [];
  const owner = outline.functions.find(({ body }) => body.start <= start && start < body.end);
  const isIncludedLater = outline.includes.some((include) => include.path === 'errno.h' && include.start > start);
  const isFirst = !scope.includesSystemHeader('errno.h') && outline.includes.every((include) => include.start > start);
  const hasOwnLine = startsLine(text, start) && endOfLineAfter(text, declaration.end) !== undefined;
  const staysInPlace = !owner && hasOwnLine && (isFirst || isIncludedLater);
  if (isIncludedLater && !staysInPlace) return [];
  const edits = staysInPlace
    ? [{ ...declaration, text: '#include <errno.h>' }]
    : joinTouching([
        ...includeEdits(context, ['errno.h'], owner?.start ?? start),
        { ...lineRemoval(text, declaration), text: '' },
      ]);
  return edits ? [{ title: 'Include <errno.h> instead', safe: true, edits }] : [];
}
