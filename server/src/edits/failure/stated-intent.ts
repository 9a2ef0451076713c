import type { Statement } from '../../syntax/ast';
import type { FunctionView } from '../writing/function-view';
import { endOfLineAfter, lineStart, startOfCommentsAbove, startsLine } from '../writing/lines';

const IGNORING =
  /\bignore (?:\w+ ){0,2}(?:error|fail|result|return|EBADF)|(?:errors?|failures?) (?:is |are )?ignored|best.effort|don't (?:care|die)|(?:never|cannot|can't) fail|-Wunused|(?:silence|quiet|shut up|appease) (?:the |a )?(?:compiler|gcc|warning)/i;
const NEGATED = /\b(?:not|never|don't|can't|cannot) (?:be )?ignor/i;
/** A comment often covers a step or two of preparation as well as the call. */
const STATEMENTS_OF_PREPARATION = 1;

/** Whether a comment on the statement says that its failure is ignored on purpose. */
export function isSaidToBeIgnored(view: FunctionView, statement: Statement): boolean {
  const { text } = view;
  const preparation = view
    .statementsBefore(statement)
    .slice(-STATEMENTS_OF_PREPARATION)
    .filter(({ kind, end }) => kind === 'expression' && !/\n\s*\n/.test(text.slice(end, statement.start)));
  const above = [...preparation, statement]
    .filter(({ start }) => startsLine(text, start))
    .map(({ start }) => text.slice(startOfCommentsAbove(text, start), lineStart(text, start)));
  const beside = text.slice(statement.end, endOfLineAfter(text, statement.end) ?? statement.end);
  return [...above, beside].some((comment) => IGNORING.test(comment) && !NEGATED.test(comment));
}
