import { hasRole, hasTrait } from '../contracts/contract';
import type { Block } from '../syntax/ast';
import { ERRNO } from '../syntax/mentions';
import { explore } from './explore';
import { buildGraph } from './graph/build';
import type { FlowGraph } from './graph/instructions';
import { type Ending, endingJudge } from './queries';
import type { ProjectFunction } from './scope';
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

export function analyseBody(definition: ProjectFunction, body: Block, summaries: Summaries): FunctionFlow {
  const { name, signature, scope } = definition;
  const graph = buildGraph(body, signature, scope);
  const trace = explore(graph, { contractOf: summaries.lookup(scope), arguments: [] });
  return { definition, body, graph, trace, endingOf: endingJudge(name, signature, body) };
}

/** Whether the names in a function leave any chance of a finding. Those that do not are never parsed. */
export function canMatter(definition: ProjectFunction, summaries: Summaries): boolean {
  const { calls, words, assignsErrno } = definition.mentions;
  if (definition.name === 'main' || assignsErrno || [...words].some((word) => word.includes('sys'))) return true;
  return calls.some(({ name, use }) => {
    if (name === ERRNO) return true;
    const callee = definition.scope.callee(name);
    if (callee.kind === 'stated') {
      const { contract } = callee;
      if (contract.readsErrno ?? contract.stream?.name === 'stdout') return true;
      return contract.result !== undefined || hasRole(contract, 'errnum') || hasTrait(contract, 'errno-text');
    }
    if (use === 'discarded' && callee.prototypes.some(({ mustUseResult }) => mustUseResult)) return true;
    if (callee.kind === 'unknown') return false;
    return callee.definitions.some((inner) => {
      if (use === 'discarded' && inner.signature.mustUseResult) return true;
      if (!summaries.survey.mayWrap(inner) && !summaries.survey.mayReadCallersErrno(inner)) return false;
      const contract = summaries.general(inner);
      return (contract.concern ?? contract.opens ?? contract.readsErrno) !== undefined;
    });
  });
}
