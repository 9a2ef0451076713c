import { isName } from '../syntax/walk';
import type { EditContext } from './edit-context';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { callsIn, surelyKeepsErrno } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { leadingDeclarations } from './writing/initializers';
import { endOfLineAfter, indentAt } from './writing/lines';
import { errnoCopyName, freshName } from './writing/variables';

/** Saves errno on entry to a signal handler, and restores it on every way out. */
export function guardHandler(context: EditContext): Fix[] {
  const view = FunctionView.of(context);
  const { body } = view.flow;
  const [first, last] = [body.statements[0], body.statements.at(-1)];
  if (!first || !last || !view.isSameArm(body.start, last.end)) return [];
  // A return in a macro or in another `#if` arm would be missed.
  const returns = view.nodes.filter((node) => node.kind === 'return');
  const written = view.tokensIn(body).filter(({ text }) => text === 'return');
  if (written.length !== returns.length || returns.some(({ macro, value }) => macro ?? value)) return [];

  const draft = new Draft(view).include('errno.h');
  const copy = earlyCopy(view);
  const name = copy ?? freshName(view, errnoCopyName(view), first);
  const restore = `errno = ${name};`;
  const save = `int ${name} = errno;`;
  if (copy === undefined && view.isSameArm(body.start, first.start)) draft.before(first, save);
  else if (copy === undefined) {
    const lineEnd = endOfLineAfter(view.text, body.start + 1);
    if (lineEnd === undefined) return [];
    draft.insert(lineEnd, view.style.lineBreak + indentAt(view.text, first.start) + save);
  }
  for (const exit of returns) {
    const previous = view.statementsBefore(exit).at(-1);
    if (!previous || view.textOf(previous) !== restore) draft.before(exit, restore);
  }
  const reachesEnd = view.flow.trace.events('exit').some(({ node }) => node === body);
  if (reachesEnd && view.textOf(last) !== restore) draft.after(last, restore);
  return draft.finish({ title: 'Save errno on entry, and restore it before returning', safe: true });
}

/** A copy that the handler already makes before anything can change errno, and leaves alone. */
function earlyCopy(view: FunctionView): string | undefined {
  for (const declarator of leadingDeclarations(view.flow.body.statements).flatMap(({ declarators }) => declarators)) {
    if (!callsIn(declarator).every(surelyKeepsErrno)) return undefined;
    const { name, initializer } = declarator;
    const isChanged = view.nodes.some((node) => node.kind === 'assignment' && isName(node.target, name));
    if (isName(initializer, 'errno') && !isChanged && view.isSameArm(view.flow.body.start, declarator.start))
      return name;
  }
  return undefined;
}
