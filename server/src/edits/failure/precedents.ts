import { isDiagnostic, isFailedTest } from '../../flow/queries';
import type { ExitEvent } from '../../flow/trace';
import type { If, Return, Statement } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';
import { type FunctionView, isStatement } from '../writing/function-view';
import { writtenCall } from '../writing/written-call';

/** A branch in which the function already handles a failure and leaves. */
export interface Precedent {
  readonly branch: If;
  readonly statements: readonly Statement[];
  /** The `return`, `goto` or call that leaves. */
  readonly last: Statement;
}

const FAILURE_LABEL = /err|fail|bad|abort|oom|nomem/i;
const COMPLAINT = /err|warn|fatal|fail|panic|(?:^|_)die(?:$|_)/i;
const KNOWN = new WeakMap<FunctionView, readonly Precedent[]>();

export function statementsOf(body: Statement): readonly Statement[] {
  return body.kind === 'block' && !body.macro ? body.statements : [body];
}

/** The exits that are made by this very statement. */
export function exitsAt(view: FunctionView, statement: Statement): ExitEvent[] {
  if (statement.kind !== 'return' && statement.kind !== 'expression') return [];
  return view.eventsIn('exit', statement);
}

/** The function's failure branches, the best model for one at `statement` first: the nearest before it on its way. */
export function precedentsFor(view: FunctionView, statement: Statement): Precedent[] {
  let all = KNOWN.get(view);
  if (!all) KNOWN.set(view, (all = findPrecedents(view)));
  const rank = ({ branch }: Precedent): number => {
    const block = view.blocksAround(branch)[0];
    const isOnTheWay = block !== undefined && view.contains(block, statement);
    const tier = (isOnTheWay ? 0 : 2) + (branch.start < statement.start ? 0 : 1);
    return tier * view.text.length + Math.abs(branch.start - statement.start);
  };
  return all
    .filter(({ last }) => view.isCompiledWith(statement.start, last.start))
    .map((precedent) => ({ precedent, rank: rank(precedent) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ precedent }) => precedent);
}

/** Whether a `void` function has already been seen to give up, on its way to `statement`, over a value it worked out. */
export function givesUpBefore(view: FunctionView, statement: Statement): boolean {
  const earlier = [statement, ...view.ancestorsOf(statement)]
    .filter(isStatement)
    .flatMap((outer) => view.statementsBefore(outer));
  return earlier.some((guard) => {
    if (guard.kind !== 'if' || statementsOf(guard.whenTrue)[0]?.kind !== 'return') return false;
    return descendantsOf(guard.condition).some((node) => node.kind === 'name' && isAutomatic(view, node.name, guard));
  });
}

/** A static flag tells that the work is done already, not that it cannot be done. */
function isAutomatic(view: FunctionView, name: string, at: Statement): boolean {
  const declarator = view.declaratorOf(name, at);
  const declaration = declarator && view.parentOf(declarator);
  return declaration?.kind === 'declaration' && declaration.storage === 'automatic';
}

function returnsPositiveNumber(view: FunctionView, { value }: Return): boolean {
  return value !== undefined && /^[1-9]\d*$/.test(view.textOf(value));
}

function findPrecedents(view: FunctionView): Precedent[] {
  const { trace, body } = view.flow;
  const failing = new Set(trace.events('test').flatMap((test) => (isFailedTest(test) ? [test.branch.condition] : [])));
  const reporting = new Set(
    trace.events('call').flatMap((call) => (isDiagnostic(call) ? view.ancestorsOf(call.site.node) : [])),
  );
  const final = body.statements.at(-1);
  return view.nodes.flatMap((branch) => {
    if (branch.kind !== 'if' || branch.macro) return [];
    const statements = statementsOf(branch.whenTrue);
    const last = statements.at(-1);
    if (!last || last.macro) return [];
    const isTrouble =
      failing.has(branch.condition) ||
      reporting.has(branch.whenTrue) ||
      statements.some((statement) => COMPLAINT.test(writtenCall(view, statement)?.name.text ?? ''));
    const endings = exitsAt(view, last).map(view.flow.endingOf);
    // `return 1` is a predicate's yes as often as it is a failure.
    const isAnswer =
      last.kind === 'return' && returnsPositiveNumber(view, last) && view.flow.definition.name !== 'main';
    if (isAnswer && !isTrouble) return [];
    const isFailure =
      last.kind === 'goto'
        ? isTrouble || FAILURE_LABEL.test(last.label ?? '')
        : endings.length > 0 &&
          !endings.includes('success') &&
          (!endings.includes('unknown') || (isTrouble && (!final || view.textOf(final) !== view.textOf(last))));
    return isFailure ? [{ branch, statements, last }] : [];
  });
}
