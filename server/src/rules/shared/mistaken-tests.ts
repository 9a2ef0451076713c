import { type Contract, hasRole, RESULT_KINDS } from '../../contracts/contract';
import type { FunctionFlow } from '../../flow/function-flow';
import type { CallSite } from '../../flow/graph/instructions';
import { groupBy } from '../../flow/search';
import type { TestEvent } from '../../flow/trace';
import { hasFailed } from '../../flow/values';

/** The first faulty test of each call whose failure no sound test sees. */
export function mistakenTests({ trace }: FunctionFlow): Map<CallSite, TestEvent> {
  const mistaken = new Map<CallSite, TestEvent>();
  for (const [source, tests] of groupBy(trace.events('test'), ({ before }) => before.source)) {
    const faulty = tests.find(({ mistake }) => mistake !== undefined);
    if (source.kind !== 'call' || !faulty) continue;
    // In an unsigned variable, -1 is not less than a count either.
    const isBelowZero = faulty.mistake === 'unsigned' && (faulty.operator === '<' || faulty.operator === '>=');
    const isSeenAnyway = tests.some(
      ({ mistake, before, after, operator }) =>
        !mistake && !hasFailed(before) && hasFailed(after) && (!isBelowZero || operator.endsWith('=')),
    );
    const isHandedOn =
      faulty.mistake === 'blind' &&
      source.holder !== undefined &&
      !trace.events('use').some(({ fact }) => fact.source === source);
    if ((!isSeenAnyway || faulty.mistake === 'narrowed' || faulty.mistake === 'valid-negative') && !isHandedOn)
      mistaken.set(source, faulty);
  }
  return mistaken;
}

export function describeResult(contract: Contract): string {
  if (contract.result?.kind === 'address' && contract.name.includes('map')) return 'MAP_FAILED on failure, never NULL';
  if (contract.result?.kind === 'character' && hasRole(contract, 'read')) return 'a byte from 0 to 255, or EOF';
  return RESULT_KINDS[contract.result?.kind ?? 'any'].text;
}
