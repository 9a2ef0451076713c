import { type Contract, hasRole, hasTrait, overwritesErrno } from '../../contracts/contract';
import { isVoid } from '../../syntax/ast';
import { ERRNO } from '../../syntax/mentions';
import type { Callee, ProjectFunction } from '../scope';
import { type Question, question } from './question';
import { anyCall, isFatalCall, type Survey } from './survey';

/** `indirect`: it calls through a pointer, and nothing on the way saves errno. */
export type ErrnoEffect = 'preserves' | 'unknown' | 'indirect' | 'overwrites';

const LOGGER_NAME = /log|err|warn|debug|trace|info|msg|(?<![sn])print$/i;
/** An allocator that makes more calls than this does other work too. */
const MAX_CALLS_OF_AN_ALLOCATOR = 10;

/** Whether it chooses the errno that its caller sees, and does not just name an error where it returns -1. */
export function handsOverErrno({ mentions }: ProjectFunction): boolean {
  return mentions.restoresErrno || (mentions.assignsErrno && !mentions.returnsNegative);
}

/** What a function does to errno on the paths that return. `ofAssigner` is asked where only its paths can tell. */
export function errnoEffectQuestion(
  survey: Survey,
  ofAssigner: (definition: ProjectFunction) => ErrnoEffect,
): Question<ErrnoEffect> {
  const effectOf = (callee: Callee, depth: number): ErrnoEffect => {
    if (callee.kind === 'unknown') return 'unknown';
    if (callee.kind === 'stated') return statedEffect(callee.contract);
    const [first = 'unknown', ...others] = callee.definitions.map((inner) =>
      survey.mayNeverReturn(inner) ? 'unknown' : errnoEffect(inner, depth),
    );
    return others.every((other) => other === first) ? first : 'unknown';
  };
  const errnoEffect: Question<ErrnoEffect> = question<ErrnoEffect>('unknown', (definition, deeper) => {
    const { calls, assignsErrno, callsThroughPointer } = definition.mentions;
    if (handsOverErrno(definition)) return ofAssigner(definition);
    // An allocator talks only when memory runs out.
    if (allocates(definition)) return 'unknown';
    const { scope } = definition;
    const lasting = calls.filter(({ name, isTracing }) => name !== ERRNO && !isTracing);
    const returning = lasting.filter(({ name, use }) => !isFatalCall(scope.callee(name), name, use));
    const mayDie = returning.length < lasting.length;
    const isLogger = definition.signature.isVariadic && LOGGER_NAME.test(definition.name);
    let effect: ErrnoEffect = callsThroughPointer ? 'indirect' : assignsErrno ? 'unknown' : 'preserves';
    for (const { name, use } of returning) {
      const callee = scope.callee(name);
      // A helper that can die does so when a call that it tests fails, and speaks only then.
      const isDeadly = use === 'kept' && isVoid(definition.signature.returnType);
      if (mayDie && callee.kind === 'stated' && (isDeadly || isOutput(callee.contract))) continue;
      const isUnseen = callee.kind === 'unknown' && use === 'discarded' && isLogger && !assignsErrno;
      const calleeEffect = isUnseen ? 'indirect' : effectOf(callee, deeper);
      if (calleeEffect === 'overwrites') return calleeEffect;
      if (calleeEffect !== 'preserves' && effect !== 'indirect') effect = calleeEffect;
    }
    // What a logger hands its message to writes it somewhere.
    return isLogger && effect === 'indirect' ? 'overwrites' : effect;
  });
  return errnoEffect;
}

function statedEffect(contract: Contract): ErrnoEffect {
  if (overwritesErrno(contract)) return 'overwrites';
  return contract.errno === 'sets' || contract.errno === 'signals' ? 'unknown' : 'preserves';
}

function allocates(definition: ProjectFunction): boolean {
  const returned = definition.mentions.calls.filter(({ use }) => use === 'returned');
  const isSmall = definition.mentions.calls.length <= MAX_CALLS_OF_AN_ALLOCATOR;
  return (
    isSmall &&
    anyCall(
      definition,
      returned,
      ({ concern }) => concern === 'alloc',
      () => false,
    )
  );
}

function isOutput(contract: Contract): boolean {
  return contract.isBuffered === true || hasTrait(contract, 'logs') || hasRole(contract, 'flush');
}
