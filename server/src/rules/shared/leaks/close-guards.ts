import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite } from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';
import { isDecision } from '../../../flow/queries';
import type { CallEvent, TraceEvent } from '../../../flow/trace';
import type { AnyNode, Expression, Statement } from '../../../syntax/ast';
import { descendantsOf, parentsIn } from '../../../syntax/walk';
import { spanContains } from '../../../text/span';

/**
 * Tells the decisions that say, in ways that cannot be followed, whether what `opener` gave is there to be closed.
 * `mayClose` picks the calls that may close it.
 */
export function closeGuardTest(
  flow: FunctionFlow,
  opener: CallSite,
  mayClose: (call: CallEvent) => boolean,
): (event: TraceEvent) => boolean {
  const closes = new Set(
    flow.trace
      .events('call')
      .filter(mayClose)
      .map(({ site }) => site.node),
  );
  const parents = parentsIn(flow.body);
  const guards = new Set([
    ...[...closes].flatMap((close) => conditionsAround(close, opener, parents)),
    ...repeatedQuestions(flow, opener),
    ...testsOfTries(flow, opener, parents),
  ]);
  return (event) => isDecision(event) && guards.has(event.branch.condition) && !isOutcomeOfWork(event, opener);
}

/** In `if (file && fgets(line, size, file))`, neither test asks whose the handle is. */
function isOutcomeOfWork(event: TraceEvent, opener: CallSite): boolean {
  if (event.kind !== 'test' || event.before.isTested) return false;
  const { source, contract } = event.after;
  if (source === opener) return (exactValue(event.against) ?? 1) <= 0;
  const isGivenHandle = source.kind === 'call' && source.arguments.some(({ key }) => key === opener.holder?.key);
  return isGivenHandle && contract?.result !== undefined && !contract.opens;
}

/** `if (is_ours) close(fd);` */
function conditionsAround(close: AnyNode, opener: CallSite, parents: ReadonlyMap<AnyNode, AnyNode>): Expression[] {
  const conditions: Expression[] = [];
  let node = close;
  for (
    let parent = parents.get(node);
    parent && !spanContains(parent, opener.node);
    parent = parents.get((node = parent))
  ) {
    // A loop that closes the handle goes on until it has.
    if ((parent.kind === 'while' || parent.kind === 'for') && parent.condition) conditions.push(parent.condition);
    if (parent.kind !== 'if' || node === parent.condition) continue;
    if (endsInJump(node === parent.whenTrue ? parent.whenTrue : parent.whenFalse)) break;
    const other = node === parent.whenTrue ? parent.whenFalse : parent.whenTrue;
    if (!endsInJump(other)) conditions.push(parent.condition);
  }
  return conditions;
}

function endsInJump(statement: Statement | undefined): boolean {
  const last = statement?.kind === 'block' ? statement.statements.at(-1) : statement;
  if (last?.kind === 'block') return endsInJump(last);
  return last !== undefined && ['return', 'goto', 'break', 'continue'].includes(last.kind);
}

/** `if (has_log()) log = open(...); ... if (!has_log()) return;` gets the same answer twice. */
function repeatedQuestions({ graph }: FunctionFlow, { guard }: CallSite): Expression[] {
  const asked = guard ? questionsIn(guard.condition) : [];
  if (asked.length === 0) return [];
  return graph.blocks.flatMap(({ terminator }) =>
    terminator.kind === 'branch' &&
    terminator.condition !== guard?.condition &&
    questionsIn(terminator.condition).some((name) => asked.includes(name))
      ? [terminator.condition]
      : [],
  );
}

/** After `while (tries--) if ((fd = open(...)) >= 0) break;`, a test of `tries` asks whether the open has worked. */
function testsOfTries({ graph }: FunctionFlow, opener: CallSite, parents: ReadonlyMap<AnyNode, AnyNode>): Expression[] {
  let loop: AnyNode | undefined = opener.node;
  while (loop && loop.kind !== 'while' && loop.kind !== 'for' && loop.kind !== 'do') loop = parents.get(loop);
  if (!loop?.condition) return [];
  const counters = descendantsOf(loop.condition).flatMap((node) =>
    node.kind === 'update' && node.operand.kind === 'name' ? [node.operand.name] : [],
  );
  return graph.blocks.flatMap(({ terminator }) =>
    terminator.kind === 'branch' && terminator.node.start >= loop.end && counters.includes(terminator.left.key)
      ? [terminator.condition]
      : [],
  );
}

/** Each call in a condition, as the names that it is made of. */
function questionsIn(condition: Expression): string[] {
  const namesIn = (call: AnyNode): string =>
    descendantsOf(call)
      .flatMap((node) => (node.kind === 'name' ? [node.name] : node.kind === 'member' ? [node.field] : []))
      .join();
  return descendantsOf(condition)
    .filter(({ kind }) => kind === 'call')
    .map(namesIn)
    .filter((names) => !names.includes('fork'));
}
