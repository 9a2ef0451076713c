import type { CallEvent } from '../../flow/trace';
import type { Loop } from '../../syntax/ast';
import type { EditContext } from '../edit-context';
import { holderText, lostResultTest } from '../failure/failure-test';
import type { Fix } from '../fix';
import { Draft } from '../writing/draft';
import { soleCall } from '../writing/expressions';
import { FunctionView } from '../writing/function-view';
import { postponeInitializers } from '../writing/initializers';
import { negatedTest } from '../writing/operands';

/** Ends a `while (!feof())` loop as soon as its read fails. */
export function loopOnRead(context: EditContext, loop: Loop, { site, contract }: CallEvent): Fix[] {
  const view = FunctionView.of(context);
  const statement = view.statementOf(site.node);
  if (!statement || site.node.macro || view.parentOf(statement) !== loop.body) return [];
  // EOF kept in a `char` could not be told from a byte.
  if (contract.result?.kind === 'character' && site.holder && site.holder.root.type?.base !== 'int') return [];
  const user = view.parentOf(site.node);
  const isAssigned = user?.kind === 'assignment' && view.parentOf(user) === statement;
  const step =
    soleCall(statement) === site.node ? view.textOf(site.node) : isAssigned ? `(${view.textOf(user)})` : undefined;
  const subject = step ?? (user?.kind === 'declarator' ? holderText(view, site) : undefined);
  const failure = subject === undefined ? undefined : lostResultTest(view, site, contract, subject)?.text;
  if (subject === undefined || failure === undefined) return [];

  const draft = new Draft(view);
  const check = { test: failure, body: ['break;'] };
  const { condition } = loop;
  const isBareFeof = condition?.kind === 'unary' && condition.operand.kind === 'call' && !condition.macro;
  const isFirst =
    loop.kind !== 'do' && view.statementsBefore(statement).length === 0 && view.isSameArm(loop.start, statement.start);
  const success = step !== undefined && isBareFeof && isFirst ? negatedTest(subject, failure) : undefined;
  if (condition && success !== undefined) draft.replace(condition, success).remove(statement);
  else if (statement.kind !== 'declaration' || user?.kind !== 'declarator') draft.instead(statement, check);
  else if (!postponeInitializers(draft, statement, user, 'after', [check])) return [];
  return draft.finish({ title: `End the loop when ${contract.name} fails`, safe: false });
}
