import type { ErrnoEvent } from '../flow/trace';
import { type ErrnoCandidate, outcomeOf } from '../flow/values';
import type { AnyNode, Expression, Statement } from '../syntax/ast';
import { descendantsOf, isName } from '../syntax/walk';
import type { EditContext } from './edit-context';
import { failureTest, holderText } from './failure/failure-test';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { callsIn, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { isErrnoText, literalBody, writtenCall } from './writing/written-call';

const WITHOUT_ERRNO = new Map(['err', 'verr', 'warn', 'vwarn'].map((name) => [name, `${name}x`]));
const OPPOSITES: Readonly<Record<string, string>> = { '==': '!=', '!=': '==', '<': '>=' };

/** Lets errno count only where the call has failed, or takes it out of a report that follows success. */
export function testBeforeErrno(context: EditContext, read: ErrnoEvent, cause: ErrnoCandidate): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(read.node);
  if (!statement) return [];
  if (outcomeOf(cause.fact) === 'succeeded') return read.purpose === 'report' ? dropErrnoText(view, statement) : [];
  const draft = new Draft(view);
  const group = read.branch && errnoGroup(view, read.branch.node);
  const subject = heldResult(view, cause, read) ?? takeCall(draft, cause, statement, group);
  const test = subject === undefined ? undefined : failureTest(view, cause.site, cause.contract, subject);
  if (test === undefined) return [];
  if (group) guardCondition(draft, group, statement, test);
  else if (read.purpose === 'report' && soleCall(statement))
    draft.instead(statement, { test, body: [view.textOf(statement)] });
  else return [];
  return draft.finish({ title: `Test the result of ${cause.contract.name} first`, safe: false });
}

/** The variable that still holds the result at the read. */
function heldResult(view: FunctionView, { site }: ErrnoCandidate, { node }: ErrnoEvent): string | undefined {
  const text = holderText(view, site);
  const root = site.holder?.root;
  if (text === undefined || !root || node.start < site.node.end) return undefined;
  if (root.declarator && view.declaratorOf(root.name, node) !== root.declarator) return undefined;
  const isChanged = view.nodes.some((other) => {
    const target = other.kind === 'assignment' ? other.target : other.kind === 'update' ? other.operand : undefined;
    return target && other.start >= site.node.end && other.end <= node.start && view.textOf(target) === text;
  });
  return isChanged || !view.isCompiledWith(node.start, site.node.start) ? undefined : text;
}

/** Moves a call that stands alone into the test that follows it directly. */
function takeCall(draft: Draft, { site }: ErrnoCandidate, reader: Statement, group?: Expression): string | undefined {
  const { view } = draft;
  const previous = view.statementsBefore(reader).at(-1);
  if (!previous || soleCall(previous) !== site.node || site.node.macro) return undefined;
  if (view.hasDirective({ start: previous.start, end: reader.start })) return undefined;
  if (group && (reader.kind !== 'if' || !isLeftmost(reader.condition, group))) return undefined;
  const isAdjacent = view.text.slice(previous.end, reader.start).trim() === '';
  if (isAdjacent) draft.replace({ start: previous.start, end: reader.start }, '');
  else draft.remove(previous);
  return view.textOf(site.node);
}

function isLeftmost(condition: Expression, part: Expression): boolean {
  return condition === part || (condition.kind === 'binary' && isLeftmost(condition.left, part));
}

/** The largest part of a condition that is about errno alone, such as `errno == EINTR || errno == EAGAIN`. */
function errnoGroup(view: FunctionView, test: Expression): Expression | undefined {
  let group = test;
  for (const outer of view.ancestorsOf(test)) {
    if ((outer.kind !== 'binary' && outer.kind !== 'unary') || holdsWithoutError(outer) === undefined) break;
    group = outer;
  }
  return holdsWithoutError(group) !== undefined && !group.macro && !view.hasDirective(group) ? group : undefined;
}

/** The value of a test when errno is 0. Undefined if it tests anything else. */
function holdsWithoutError(test: Expression): boolean | undefined {
  if (isName(test, 'errno')) return false;
  if (test.kind === 'unary') {
    const inner = test.operator === '!' ? holdsWithoutError(test.operand) : undefined;
    return inner === undefined ? undefined : !inner;
  }
  if (test.kind !== 'binary') return undefined;
  if (test.operator === '&&' || test.operator === '||') {
    const [left, right] = [holdsWithoutError(test.left), holdsWithoutError(test.right)];
    if (left === undefined || right === undefined) return undefined;
    return test.operator === '&&' ? left && right : left || right;
  }
  const other = isName(test.left, 'errno') ? test.right : isName(test.right, 'errno') ? test.left : undefined;
  if (!other || !['==', '!=', '>'].includes(test.operator)) return undefined;
  return (other.kind === 'number' && other.value === 0) === (test.operator === '==');
}

function guardCondition(draft: Draft, group: Expression, statement: Statement, failed: string): void {
  const { view } = draft;
  const namesError = descendantsOf(group).some((node) => node.kind === 'name' && node.name !== 'errno');
  const isForSuccess =
    holdsWithoutError(group) === true && (!namesError || leavesRetryLoop(statement) || acceptsZero(group));
  const test = isForSuccess ? negate(failed) : failed;
  if (!namesError && descendantsOf(group).every((node) => node.kind !== 'number' || node.value === 0)) {
    draft.replace(group, test);
    return;
  }
  const operator = isForSuccess ? '||' : '&&';
  const isOtherLogic = (node: AnyNode | undefined): boolean =>
    node?.kind === 'binary' && ['&&', '||'].includes(node.operator) && node.operator !== operator;
  const [inner, outer] = [isOtherLogic(group), isOtherLogic(view.parentOf(group)) && !isParenthesized(group)];
  draft.insert(group.start, `${outer ? '(' : ''}${test} ${operator} ${inner ? '(' : ''}`);
  draft.insert(group.end, `${inner ? ')' : ''}${outer ? ')' : ''}`);
}

function isParenthesized(node: Expression): boolean {
  return node.kind === 'binary' && node.isParenthesized;
}

function acceptsZero(group: Expression): boolean {
  return descendantsOf(group).some((node) => node.kind === 'unary' || (node.kind === 'number' && node.value === 0));
}

/** `if (errno != EINTR) break;` is meant for success too; `if (errno != EEXIST) die();` is not. */
function leavesRetryLoop(statement: Statement): boolean {
  if (statement.kind !== 'if' || callsIn(statement.whenTrue).length > 0) return false;
  return descendantsOf(statement.whenTrue).some(
    (node) =>
      node.kind === 'break' || (node.kind === 'return' && node.value?.kind === 'name' && node.value.name !== 'NULL'),
  );
}

function negate(test: string): string {
  if (test.startsWith('!')) return test.slice(1);
  return test.replace(
    / (==|!=|<) (?=[\w() *-]+$)(?!.* (?:==|!=|<) )/,
    (_, operator: string) => ` ${OPPOSITES[operator] ?? operator} `,
  );
}

function dropErrnoText(view: FunctionView, statement: Statement): Fix[] {
  const call = writtenCall(view, statement);
  if (!call) return [];
  const draft = new Draft(view);
  const { name, arguments: values } = call;
  const [first, previous, last] = [values[0], values.at(-2), values.at(-1)];
  const format = values.find((value) => literalBody(value) !== undefined);
  const twin = WITHOUT_ERRNO.get(name.text);
  const withoutReason = (conversion: string): string | undefined => {
    const reason = new RegExp(`(?:: ${conversion}| \\(${conversion}\\))(?=(?:\\\\n)?"$)`);
    return format && reason.test(format.text) ? format.text.replace(reason, '') : undefined;
  };
  const shorter = withoutReason(isErrnoText(last) ? '%s' : '%m');
  if (twin !== undefined && view.context.scope.callee(name.text).kind === 'stated') draft.replace(name, twin);
  else if (name.text === 'perror' && first && first.text !== 'NULL') {
    const literal = literalBody(first);
    const plain = literal === undefined ? ['"%s\\n"', first.text] : [`"${literal.replaceAll('%', '%%')}\\n"`];
    draft.replace(call, draft.call('fprintf', 'stderr', ...plain));
  } else if (format && shorter !== undefined) {
    draft.replace(format, shorter);
    if (previous && last && isErrnoText(last)) draft.replace({ start: previous.end, end: last.end }, '');
  }
  return draft.finish({ title: 'Leave errno out of the message', safe: false });
}
