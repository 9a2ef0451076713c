import { type Contract, hasRole, hasTrait } from '../contracts/contract';
import { type Block, isVoid } from '../syntax/ast';
import { ERRNO, type MentionedCall } from '../syntax/mentions';
import { explore } from './explore';
import { buildGraph } from './graph/build';
import type { FlowGraph } from './graph/instructions';
import type { ErrnoInterest } from './pruning';
import { type Ending, endingJudge } from './queries';
import type { Callee, ProjectFunction } from './scope';
import type { Summaries } from './summary/summaries';
import type { ExitEvent, Trace } from './trace';

/** The analysis of one `#if` variant of a function. */
export interface FunctionFlow {
  readonly definition: ProjectFunction;
  readonly body: Block;
  readonly graph: FlowGraph;
  readonly trace: Trace;
  readonly endingOf: (exit: ExitEvent) => Ending;
}

/** One analysis for each variant that could be read. */
export function flowsOf(definition: ProjectFunction, summaries: Summaries): FunctionFlow[] {
  const parsed = definition.parse();
  if ('cause' in parsed) return [];
  const { name, signature, scope } = definition;
  const interest = errnoInterestOf(definition, summaries);
  return parsed.bodies.map((body) => {
    const graph = buildGraph(body, signature, scope);
    const trace = explore(graph, { contractOf: summaries.lookup(scope, interest), arguments: [], interest });
    return { definition, body, graph, trace, endingOf: endingJudge(name, signature, body) };
  });
}

/** Whether a mentioned name is errno, or a function that reads its caller's. */
export function readsErrno({ scope }: ProjectFunction, name: string, summaries: Summaries): boolean {
  if (name === ERRNO) return true;
  const callee = scope.callee(name);
  if (callee.kind !== 'project') return callee.kind === 'stated' && callee.contract.readsErrno !== undefined;
  return callee.definitions.some(
    (inner) => summaries.survey.mayReadCallersErrno(inner) && summaries.general(inner).readsErrno !== undefined,
  );
}

/** Whether the function makes calls, and has the type of a signal handler. */
export function isHandlerShaped(definition: ProjectFunction): boolean {
  if (definition.mentions.calls.length === 0) return false;
  const { returnType, parameters } = definition.signature;
  const [first, second] = parameters;
  const takesSignal = first?.type.base === 'int' && first.type.pointers === 0;
  return (
    takesSignal &&
    returnType.pointers === 0 &&
    (parameters.length === 1 ? returnType.base !== 'int' : second?.type.base.includes('siginfo') === true)
  );
}

function errnoInterestOf(definition: ProjectFunction, summaries: Summaries): ErrnoInterest {
  if (definition.mentions.calls.some(({ name }) => readsErrno(definition, name, summaries))) return 'reads';
  if (isHandlerShaped(definition)) return 'exits';
  const hasCaller = definition.name !== 'main' && !isVoid(definition.signature.returnType);
  const dropsErrorNumber =
    definition.mentions.returnsNegative &&
    definition.mentions.calls.some(
      ({ name, use }) => use === 'kept' && returnsErrorNumber(definition.scope.callee(name)),
    );
  return hasCaller && (dropsErrorNumber || summaries.survey.maySetErrno(definition, 2)) ? 'exits' : 'none';
}

function returnsErrorNumber(callee: Callee): boolean {
  return callee.kind === 'stated' && callee.contract.result?.kind === 'error-number';
}

/** Whether the names in a function leave any chance of a finding. Those that do not are never parsed. */
export function canMatter(definition: ProjectFunction, summaries: Summaries): boolean {
  const { calls, assignsErrno } = definition.mentions;
  if (definition.name === 'main' || assignsErrno) return true;
  return calls.some((call) => callMatters(definition, call, summaries) || readsErrno(definition, call.name, summaries));
}

function callMatters(
  { scope, mentions }: ProjectFunction,
  { name, use }: MentionedCall,
  summaries: Summaries,
): boolean {
  const callee = scope.callee(name);
  if (callee.kind === 'stated')
    return statedCallMatters(callee.contract, use !== 'discarded', mentions.hasAlarmingText);
  if (use === 'discarded' && callee.prototypes.some(({ mustUseResult }) => mustUseResult)) return true;
  if (callee.kind === 'unknown') return false;
  return callee.definitions.some((inner) => {
    if (use === 'discarded' && inner.signature.mustUseResult) return true;
    if (!summaries.survey.mayWrap(inner)) return false;
    const { concern, opens } = summaries.general(inner);
    return (concern ?? opens) !== undefined;
  });
}

function statedCallMatters(contract: Contract, isResultUsed: boolean, mayReportError: boolean): boolean {
  if (contract.concern !== undefined || (isResultUsed && contract.result !== undefined)) return true;
  if (hasTrait(contract, 'reads-options') || hasTrait(contract, 'execs')) return true;
  if (hasRole(contract, 'errnum') || hasRole(contract, 'close') || hasTrait(contract, 'errno-text')) return true;
  // With no failing call in sight, only its words make a message an error.
  return (
    mayReportError &&
    (contract.stream?.name === 'stdout' || contract.isBuffered === true || hasRole(contract, 'status'))
  );
}
