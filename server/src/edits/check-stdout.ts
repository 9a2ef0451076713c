import type { FunctionFlow } from '../flow/function-flow';
import type { CallSite } from '../flow/graph/instructions';
import type { ExitEvent } from '../flow/trace';
import type { Statement } from '../syntax/ast';
import { isName } from '../syntax/walk';
import { spanContains } from '../text/span';
import type { EditContext, FileEditContext } from './edit-context';
import { failingStatus, returnsVoid } from './failure/failure-value';
import type { Fix } from './fix';
import { type Code, layOut } from './writing/code';
import { Draft } from './writing/draft';
import { calleeName, callsIn, isRepeatable, soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { leadingDeclarations } from './writing/initializers';
import { indentAt, startOfCommentsAbove, startOfLeadingComments, startsLine } from './writing/lines';
import { freshName } from './writing/variables';

/** Makes `main` fail if its output was lost: by a check before its one successful exit, or else by an exit handler. */
export function checkStdoutAtExit(context: EditContext, exits: readonly ExitEvent[]): Fix[] {
  const view = FunctionView.of(context);
  const closes = callsIn(view.flow.body).filter(
    (call) => calleeName(call) === 'fclose' && isName(call.arguments[0], 'stdout'),
  );
  if (closes.length > 0) {
    // Nothing may touch stdout after the program's own close, so that is the place.
    const statements = closes.map((close) => view.statementOf(close)).filter((statement) => statement !== undefined);
    const draft = new Draft(view);
    for (const statement of statements) draft.instead(statement, finalCheck(draft, true));
    const areAlone = statements.every((statement) => closes.some((close) => close === soleCall(statement)));
    return areAlone ? draft.finish({ title: 'Test the close of stdout', safe: false }) : [];
  }
  const [only, ...others] = new Set(exits.map(({ node }) => node));
  const inPlace = only && others.length === 0 ? checkBefore(view, only) : [];
  return inPlace.length > 0 ? inPlace : addHandler(view);
}

/**
 * The flush comes first so that the close can fail with EBADF only if nothing was written, which is no error: the
 * program was started with stdout closed.
 */
function lossTest(draft: Draft, closes: boolean): string {
  const flushed = `${draft.call('fflush', 'stdout')} != 0 || ${draft.call('ferror', 'stdout')}`;
  draft.include('stdio.h');
  return closes
    ? `${flushed} || (${draft.include('errno.h').call('fclose', 'stdout')} != 0 && errno != EBADF)`
    : flushed;
}

function finalCheck(draft: Draft, closes: boolean): Code {
  const { view } = draft;
  const status = failingStatus(view);
  const leave = returnsVoid(view) ? draft.include('stdlib.h').call('exit', status) : `return ${status}`;
  return { test: lossTest(draft, closes), body: [`${draft.call('perror', '"stdout"')};`, `${leave};`] };
}

function checkBefore(view: FunctionView, exit: ExitEvent['node']): Fix[] {
  const { body } = view.flow;
  const draft = new Draft(view);
  // An exit handler may still have something to print.
  const check = finalCheck(draft, !/\batexit\b/.test(view.text));
  const statement = exit === body ? body.statements.at(-1) : view.statementOf(exit);
  if (!statement) return [];
  const status = statement.kind === 'return' ? statement.value : soleCall(statement)?.arguments[0];
  if (exit !== body && ((status && !isRepeatable(status)) || (exit.kind === 'call' && calleeName(exit) !== 'exit')))
    return [];
  if (exit === body && !view.isSameArm(statement.end, body.end - 1)) return [];
  const previous = exit === body ? statement : view.statementsBefore(statement).at(-1);
  if (previous && isFlush(previous) && view.isSameArm(previous.start, statement.start)) draft.instead(previous, check);
  else if (exit === body) draft.after(statement, check);
  else draft.before(statement, check);
  return draft.finish({ title: 'Check stdout before the exit', safe: false });
}

function isFlush(statement: Statement): boolean {
  const call = soleCall(statement);
  return call !== undefined && !call.macro && calleeName(call) === 'fflush' && isName(call.arguments[0], 'stdout');
}

function addHandler(view: FunctionView): Fix[] {
  const { text, style, source, flow, context } = view;
  const declarations = leadingDeclarations(flow.body.statements);
  const first = flow.body.statements[declarations.length];
  // Where `#if` chooses the head of `main`, its start is no place for a function.
  if (!first || /^[ \t]*#/m.test(text.slice(source.start, source.body.start))) return [];
  const draft = new Draft(view).include('stdlib.h');
  const wanted = ['close_stdout', 'check_stdout', 'check_stdout_at_exit'].find(
    (name) => context.scope.callee(name).kind === 'unknown' && !text.includes(name),
  );
  const name = freshName(view, wanted ?? 'stdout_handler', first);
  // `exit` must not be called again from a handler.
  const quit = draft.call(context.scope.includesSystemHeader('unistd.h') ? '_exit' : '_Exit', failingStatus(view));
  const check = { test: lossTest(draft, true), body: [`${draft.call('perror', '"stdout"')};`, `${quit};`] };
  const head = `static void${/[\r\n]/.test(text.slice(source.start, source.nameSpan.start)) ? style.lineBreak : ' '}${draft.call(name, 'void')}`;
  const opening = /[\r\n]\s*$/.test(text.slice(source.nameSpan.end, source.body.start)) ? [head, '{'] : [`${head} {`];
  const lines = [...opening, ...layOut(style, [check]).map((line) => style.indent + line), '}', '', ''];
  const sharesLine = startOfLeadingComments(text, source.start) === undefined;
  draft.insert(sharesLine ? source.start : startOfCommentsAbove(text, source.start), lines.join(style.lineBreak));

  const registration = `${draft.call('atexit', name)};`;
  const last = declarations.at(-1);
  const isPlain = first.kind !== 'label' && view.isSameArm(first.start, flow.body.start);
  if (isPlain && startsLine(text, first.start))
    draft.insert(startOfCommentsAbove(text, first.start), indentAt(text, first.start) + registration + style.lineBreak);
  else if (isPlain) draft.before(first, registration);
  else if (last && view.isSameArm(last.end, flow.body.start)) draft.after(last, registration);
  else draft.insert(flow.body.start + 1, style.lineBreak + style.indent + registration);
  return draft.finish({ title: 'Check stdout in an exit handler', safe: false });
}

/** Adds `ferror(stdout)` to an existing test of `fclose(stdout)`. */
export function testFerrorBeforeClose(context: FileEditContext, flow: FunctionFlow, site: CallSite): Fix[] {
  const source = context.outline.functions.find(({ body }) => spanContains(body, site.node));
  if (!source || site.node.macro) return [];
  const view = FunctionView.of({ ...context, source, flow, variants: [flow] });
  const draft = new Draft(view);
  const flag = draft.call('ferror', 'stdout');
  const parent = view.parentOf(site.node);
  const isComparison = parent?.kind === 'binary' && parent.left === site.node && !parent.macro;
  const comparison = isComparison ? view.textOf({ start: site.node.end, end: parent.end }).replace(/\s/g, '') : '';
  const test = isComparison && /^(?:!=0|<0|==EOF|==-1)$/.test(comparison) ? parent : site.node;
  let condition = test;
  for (const outer of view.ancestorsOf(test)) {
    if (outer.kind !== 'binary' || (outer.operator !== '||' && outer.operator !== '&&')) break;
    condition = outer;
  }
  const user = view.parentOf(condition);
  const joint = view.parentOf(test);
  if (
    user?.kind === 'if' &&
    joint?.kind === 'binary' &&
    joint.operator === '&&' &&
    joint === condition &&
    joint.left === test
  )
    draft.insert(joint.start, `${flag} || (`).insert(joint.end, ')');
  else if (user?.kind === 'if' && (joint === user || (joint?.kind === 'binary' && joint.operator === '||')))
    draft.insert(test.start, `${flag} || `);
  else draft.insert(site.node.start, `(${flag} ? EOF : `).insert(site.node.end, ')');
  return draft.finish({ title: 'Test ferror(stdout) before the close', safe: false });
}
