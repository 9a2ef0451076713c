import type { CallSite } from '../flow/graph/instructions';
import type { Expression, Loop, Statement } from '../syntax/ast';
import { descendantsOf } from '../syntax/walk';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { callsIn, surelyKeepsErrno } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { postponeInitializers } from './writing/initializers';

const CLEAR = 'errno = 0;';

/** Sets errno to 0 before each run of the call. */
export function clearErrno(context: EditContext, site: CallSite): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(site.node);
  if (!statement) return [];
  const draft = new Draft(view).include('errno.h');
  const isPlaced = (runsFirst(view, statement, site) && clearAhead(draft, statement, site)) || clearInline(draft, site);
  return isPlaced ? draft.finish({ title: 'Set errno to 0 before the call', safe: true }) : [];
}

/** Whether nothing else in the statement can set or need errno before the call runs. */
function runsFirst(view: FunctionView, statement: Statement, { node }: CallSite): boolean {
  return !descendantsOf(statement).some((other) => {
    if (other.start >= node.start || view.contains(other, node)) return false;
    return other.kind === 'call' ? !surelyKeepsErrno(other) : other.kind === 'name' && other.name === 'errno';
  });
}

function clearAhead(draft: Draft, statement: Statement, site: CallSite): boolean {
  const { view } = draft;
  const parent = view.parentOf(statement);
  if (parent?.kind === 'if' && parent.whenFalse === statement && statement.kind === 'if') return false;
  if (statement.kind === 'while' || statement.kind === 'for' || statement.kind === 'do') {
    const runsOnce = statement.initializer !== undefined && view.contains(statement.initializer, site.node);
    if (!runsOnce) return clearEachRound(draft, statement);
  }
  if (statement.kind === 'declaration' && view.isC89) {
    const declarator = statement.declarators.find((candidate) => view.contains(candidate, site.node));
    return declarator !== undefined && postponeInitializers(draft, statement, declarator, 'with', [CLEAR]);
  }
  draft.before(statement, CLEAR);
  return true;
}

/** Statements serve only a `while` whose every round reaches the end of its body. */
function clearEachRound(draft: Draft, loop: Loop): boolean {
  const last = loop.body.kind === 'block' ? loop.body.statements.at(-1) : undefined;
  const skipsEnd = descendantsOf(loop.body).some(({ kind }) => kind === 'continue');
  if (loop.kind !== 'while' || skipsEnd || ['break', 'return', 'goto'].includes(last?.kind ?? '')) return false;
  const { view } = draft;
  const previous = view.statementsBefore(loop).at(-1);
  const isCleared = previous !== undefined && view.textOf(previous).replace(/\s/g, '') === 'errno=0;';
  if (isCleared || !callsIn(loop.body).every(surelyKeepsErrno)) {
    if (!last) return false;
    draft.after(last, CLEAR);
  }
  if (!isCleared) draft.before(loop, CLEAR);
  return true;
}

/** The comma operator reaches where no statement can go. */
function clearInline(draft: Draft, { node }: CallSite): boolean {
  const { view } = draft;
  if (node.macro || node.callee.macro) return false;
  const statement = view.statementOf(node);
  const condition: Expression | undefined = statement && 'condition' in statement ? statement.condition : undefined;
  if (statement?.kind === 'while' && condition && runsFirstIn(view, condition, node.start)) {
    const open = view.tokensIn(statement)[1];
    const first = open?.text === '(' ? view.tokenAfter(open.end) : undefined;
    if (first) draft.insert(first.start, 'errno = 0, ');
    if (first) return true;
  }
  draft.insert(node.start, '(errno = 0, ').insert(node.end, ')');
  return true;
}

function runsFirstIn(view: FunctionView, condition: Expression, offset: number): boolean {
  return view.tokensIn({ start: condition.start, end: offset }).every(({ text }) => text !== '&&' && text !== '||');
}
