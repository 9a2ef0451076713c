import type { Statement } from '../../syntax/ast';
import { descendantsOf } from '../../syntax/walk';
import { calleeName, isRepeatable, soleCall } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { isConstantText } from './failure-value';
import type { Precedent } from './precedents';
import type { Release } from './releases';
import { reporterLike } from './reports';

/** What a function's failure branches do besides reporting, releasing and leaving. A new one must do it too. */
export interface BranchHabits {
  /** Calls, such as the one that drops a client whose transfer has failed. */
  readonly calls: readonly Release[];
  /** The removal of a half-written file, by the branch just before. */
  readonly removals: readonly Release[];
  /** Assignments that hand the caller an error code. */
  readonly codes: readonly string[];
  /** The branches hand over different codes, and nothing tells which one fits. */
  readonly isUnsure: boolean;
}

const OUT_OF_MEMORY = /MEM|SPACE|OOM|ALLOC/;
const REMOVES_FILE = /^(?:unlink|remove)$/;

export function branchHabitsAt(
  view: FunctionView,
  at: Statement,
  precedents: readonly Precedent[],
  isAllocation: boolean,
): BranchHabits {
  const stepsOf = ({ statements }: Precedent): Statement[] =>
    statements.slice(0, -1).filter((step) => canBeCopied(view, step, at));
  const returns = precedents.filter(({ last }) => last.kind === 'return');
  const returning = returns.map(stepsOf);
  const isShared = (step: Statement): boolean =>
    returns.every(({ branch }) =>
      descendantsOf(branch.whenTrue).some((other) => view.textOf(other) === view.textOf(step)),
    );
  const shared = returning.length > 1 ? (returning[0] ?? []).filter(isShared) : [];
  const previous = precedents.find(({ branch }) => branch === view.statementsBefore(at).at(-1));
  const removals = (previous ? stepsOf(previous) : []).filter((step) => REMOVES_FILE.test(nameCalledBy(step) ?? ''));
  const calls = shared.filter((step) => !reporterLike(view, step, at) && !REMOVES_FILE.test(nameCalledBy(step) ?? ''));

  const offered = textsOf(
    view,
    returning.flat().filter((step) => handsOverCode(view, step)),
  );
  const fitting = offered.filter((text) => OUT_OF_MEMORY.test(text) === isAllocation);
  const codes = (fitting.length > 0 ? fitting : offered).slice(0, 1);
  return {
    calls: asReleases(view, calls),
    removals: asReleases(view, removals),
    codes,
    isUnsure: offered.length > 1 && fitting.length !== 1,
  };
}

function asReleases(view: FunctionView, steps: readonly Statement[]): Release[] {
  return steps.flatMap((step) => {
    const call = soleCall(step);
    return call
      ? [{ subject: view.textOf(call.arguments[0] ?? call), code: view.textOf(step), keepsErrno: false }]
      : [];
  });
}

function textsOf(view: FunctionView, steps: readonly Statement[]): string[] {
  return [...new Set(steps.map((step) => view.textOf(step)))];
}

function nameCalledBy(step: Statement): string | undefined {
  const call = soleCall(step);
  return call && calleeName(call);
}

/** `*error = TOO_LONG;`, through a parameter. */
function handsOverCode(view: FunctionView, step: Statement): boolean {
  const [, name, value] = /^\* ?(\w+) = ([-\w]+);$/.exec(view.textOf(step)) ?? [];
  const isParameter = view.flow.definition.signature.parameters.some((parameter) => parameter.name === name);
  return isParameter && value !== undefined && isConstantText(value) && !/^(?:0|NULL|errno)$/.test(value);
}

/** Whether the statement means the same at `at`: each local in it has its value by then, and gets no other. */
function canBeCopied(view: FunctionView, step: Statement, at: Statement): boolean {
  if (step.kind !== 'expression' || step.macro || !view.isCompiledWith(at.start, step.start)) return false;
  const call = soleCall(step);
  if (call && !call.arguments.every((value) => value.kind !== 'string' && isRepeatable(value))) return false;
  const [from, to] = [Math.min(step.start, at.start), Math.max(step.end, at.end)];
  return descendantsOf(step).every((node) => {
    if (node.kind !== 'name') return true;
    const declarator = view.declaratorOf(node.name, step);
    if (declarator !== view.declaratorOf(node.name, at) || (declarator && declarator.end > at.start)) return false;
    const isChanged = view.nodes.some(
      (other) =>
        other.kind === 'assignment' &&
        other.start >= from &&
        other.end <= to &&
        view.textOf(other.target) === node.name,
    );
    return !isChanged && (!declarator || step.start < at.start || declarator.initializer !== undefined);
  });
}
