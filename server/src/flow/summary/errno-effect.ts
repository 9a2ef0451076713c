import { type Contract, isOutput, overwritesErrno } from '../../contracts/contract';
import { isVoid } from '../../syntax/ast';
import { ERRNO } from '../../syntax/mentions';
import type { Callee, ProjectFunction } from '../scope';
import { type Question, question } from './question';
import { anyCall, isFatalCall, type Survey } from './survey';

/** From the weakest to the strongest. */
const EFFECTS = [
  'preserves',
  'unknown',
  // It calls through a pointer, and nothing on the way saves errno.
  'indirect',
  // It prints or logs only under a condition, as a rule when it meets trouble of its own.
  'may-speak',
  'speaks',
  'overwrites',
] as const;

export type ErrnoEffect = (typeof EFFECTS)[number];

export function spoilsErrno(effect: ErrnoEffect): boolean {
  return effect === 'speaks' || effect === 'overwrites';
}

function stronger(first: ErrnoEffect, second: ErrnoEffect): ErrnoEffect {
  return EFFECTS.indexOf(first) < EFFECTS.indexOf(second) ? second : first;
}

const LOGGER_NAME = /log|err|warn|debug|trace|info|msg|(?<![sn])print$/i;
const SPEAKER_NAME = /log|err|warn|debug|trace|msg|message|print|report|say|note/i;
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
    return others.every((other) => other === first || (spoilsErrno(other) && spoilsErrno(first))) ? first : 'unknown';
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
    for (const { name, use, isGuarded } of returning) {
      const callee = scope.callee(name);
      // A helper that can die does so when a call that it tests fails, and speaks only then.
      const isDeadly = use === 'kept' && isVoid(definition.signature.returnType);
      if (mayDie && callee.kind === 'stated' && (isDeadly || isOutput(callee.contract))) continue;
      const isUnseen = callee.kind === 'unknown' && use === 'discarded' && isLogger && !assignsErrno;
      const calleeEffect = isUnseen ? 'indirect' : effectOf(callee, deeper);
      effect = stronger(effect, calleeEffect === 'speaks' && isGuarded ? 'may-speak' : calleeEffect);
      if (effect === 'overwrites') break;
    }
    // What a logger hands its message to writes it somewhere.
    if (isLogger && effect !== 'preserves' && effect !== 'unknown') return 'speaks';
    return effect === 'may-speak' && (definition.signature.isVariadic || SPEAKER_NAME.test(definition.name))
      ? 'speaks'
      : effect;
  });
  return errnoEffect;
}

function statedEffect(contract: Contract): ErrnoEffect {
  if (overwritesErrno(contract)) return isOutput(contract) ? 'speaks' : 'overwrites';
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
