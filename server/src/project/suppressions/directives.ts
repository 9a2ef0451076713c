import type { Span } from '../../text/span';
import { ALL_RULES } from '../rule-selection';
import type { Comment } from './comments';

export type DirectiveKind = 'disable-line' | 'disable-next-line' | 'disable' | 'enable';

/** One rule name in a directive. A directive without names has the subject `all`, with an empty span. */
export interface Subject extends Span {
  readonly name: string;
  readonly directive: Directive;
}

/** A comment that begins with `errlint-disable` or one of its kin. */
export interface Directive {
  readonly kind: DirectiveKind;
  readonly comment: Comment;
  /** Never empty. */
  readonly subjects: readonly Subject[];
}

const KEYWORD = /^[\s*/!]*errlint-(disable-line|disable-next-line|disable|enable)(?![\w-])/;
/** Stars and backslashes are the margins of a comment that runs over several lines. */
const NAME = /[^\s,:*\\]+/g;

export function readDirective(text: string, comment: Comment): Directive | undefined {
  const keyword = KEYWORD.exec(text.slice(comment.body.start, comment.body.end));
  if (!keyword) return undefined;
  const namesStart = comment.body.start + keyword[0].length;
  const [names = ''] = text.slice(namesStart, comment.body.end).split('--', 1);

  const subjects: Subject[] = [];
  const directive: Directive = { kind: keyword[1] as DirectiveKind, comment, subjects };
  for (const { 0: name, index } of names.matchAll(NAME)) {
    subjects.push({ name, directive, start: namesStart + index, end: namesStart + index + name.length });
  }
  if (subjects.length === 0) subjects.push({ name: ALL_RULES, directive, start: namesStart, end: namesStart });
  return directive;
}
