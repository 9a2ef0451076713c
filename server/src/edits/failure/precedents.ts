import { isDiagnostic, isFailedTest } from '../../flow/queries';
import type { ExitEvent } from '../../flow/trace';
import type { If, Statement } from '../../syntax/ast';
import type { FunctionView } from '../writing/function-view';
import { writtenCall } from '../writing/written-call';

/** A branch in which the function already handles a failure and leaves. */
export interface Precedent {
  readonly branch: If;
  readonly statements: readonly Statement[];
  /** The `return`, `goto` or call that leaves. */
  readonly last: Statement;
}

const FAILURE_LABEL = /err|fail|bad|abort|oom|nomem/i;
const COMPLAINT = /err|warn|fatal|fail/i;
const KNOWN = new WeakMap<FunctionView, readonly Precedent[]>();

export function statementsOf(body: Statement): readonly Statement[] {
  return body.kind === 'block' && !body.macro ? body.statements : [body];
}

/** The exits that are made by this very statement. */
export function exitsAt(view: FunctionView, statement: Statement): ExitEvent[] {
  if (statement.kind !== 'return' && statement.kind !== 'expression') return [];
  return view.flow.trace.events('exit').filter(({ node }) => view.contains(statement, node));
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
    const isFailure =
      last.kind === 'goto'
        ? isTrouble || FAILURE_LABEL.test(last.label ?? '')
        : endings.length > 0 &&
          !endings.includes('success') &&
          (!endings.includes('unknown') || (isTrouble && (!final || view.textOf(final) !== view.textOf(last))));
    return isFailure ? [{ branch, statements, last }] : [];
  });
}
