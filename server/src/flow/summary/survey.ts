import { type Contract, disposesOfHandle, hasRole } from '../../contracts/contract';
import { ERRNO, type MentionedCall } from '../../syntax/mentions';
import { type Callee, callsStated, type ProjectFunction } from '../scope';
import { type Question, question, QUESTION_DEPTH } from './question';

/** A helper reads its caller's errno near its start, if at all. */
const MAX_CALLS_BEFORE_READ = 10;

/** A longer function than this does more than wrap a call, and its failures are its own business. */
const MAX_WRAPPER_TOKENS = 250;
const MAX_WRITER_TOKENS = 130;
/** One that opens a handle often sets it up as well, at length. */
const MAX_OPENER_TOKENS = 1000;
const MAX_READER_TOKENS = 600;

const FATAL_NAME = /(?:^|_)(?:die|fail|fatal|panic|abort|bail|croak|throw|exit)(?:$|_)/i;
const JUMP_NAME = /(?:^|_)(?:RETURN|GOTO)(?:$|_)/;
/** `fail_if`, `exit_on_error`, `write_or_die` and `CHECK_RETURN` mostly return. */
const CONDITIONAL_NAME = /_(?:if|unless|on|or)(?:$|_)|(?:check|verify|validate|ensure)_(?:\w+_)?(?:return|goto)/i;
const CAMEL_FATAL_NAME = /^(?:err|error|fatal|sys)(?:Exit|Die|Abort)$/;

export function anyCall(
  caller: ProjectFunction,
  calls: readonly MentionedCall[],
  ofStated: (contract: Contract) => boolean,
  ofProject: (definition: ProjectFunction) => boolean,
): boolean {
  return calls.some(({ name }) => {
    const callee = caller.scope.callee(name);
    return callee.kind === 'stated'
      ? ofStated(callee.contract)
      : callee.kind === 'project' && callee.definitions.some(ofProject);
  });
}

function returnedCalls({ mentions }: ProjectFunction): MentionedCall[] {
  return mentions.calls.filter(({ use }) => use === 'returned');
}

/** A short function that tests a raw write, and can return a negative number, as `write_all` does. */
export function mayWriteForCaller(definition: ProjectFunction): boolean {
  const { tokenCount, returnsNegative } = definition.mentions;
  return (
    tokenCount <= MAX_WRITER_TOKENS &&
    returnsNegative &&
    callsStated(
      definition,
      ({ concern, isBuffered }, { use }) => concern === 'write' && !isBuffered && use !== 'discarded',
    )
  );
}

export function isDeclaredNoReturn(callee: Callee): boolean {
  if (callee.kind === 'stated') return callee.contract.leaves !== undefined && callee.contract.leavesIfStatus !== true;
  if (callee.prototypes.some(({ isNoReturn }) => isNoReturn)) return true;
  return callee.kind === 'project' && callee.definitions.every(({ signature }) => signature.isNoReturn);
}

/** Whether a call does not return, by its declaration or, if it is out of sight, by its name. */
export function isFatalCall(callee: Callee, name: string, use: string): boolean {
  if (isDeclaredNoReturn(callee)) return true;
  if (callee.kind !== 'unknown' || use !== 'discarded' || CONDITIONAL_NAME.test(name)) return false;
  return FATAL_NAME.test(name) || CAMEL_FATAL_NAME.test(name) || JUMP_NAME.test(name);
}

/** Whether a function cannot return, as is plain from its declaration or from a last statement that nothing skips. */
export function plainlyNeverReturns({ signature, mentions, scope }: ProjectFunction): boolean {
  const { finalCall, hasReturn } = mentions;
  return (
    signature.isNoReturn ||
    (!hasReturn && finalCall?.isGuarded === false && isDeclaredNoReturn(scope.callee(finalCall.name)))
  );
}

/**
 * What the names in function bodies show, with no parse. It is cheap, and decides which functions are worth a
 * summary: a call graph is too large to summarise whole.
 */
export class Survey {
  get questions(): readonly Question<boolean>[] {
    return [
      this.mayNeverReturn,
      this.mayLeave,
      this.mayWrap,
      this.mayOpen,
      this.mayReadCallersErrno,
      this.maySetErrno,
      this.mayFinishStream,
      this.mayClose,
    ];
  }

  /** Its last statement is a call that never returns, or may not. */
  readonly mayNeverReturn: Question<boolean> = question(false, (definition, deeper) => {
    if (definition.signature.isNoReturn) return true;
    const { finalCall, tokenCount } = definition.mentions;
    if (!finalCall || (finalCall.isGuarded && tokenCount > MAX_WRAPPER_TOKENS)) return false;
    const callee = definition.scope.callee(finalCall.name);
    if (isDeclaredNoReturn(callee) || (callee.kind === 'stated' && callee.contract.leaves)) return true;
    return callee.kind === 'project' && callee.definitions.every((inner) => this.mayNeverReturn(inner, deeper));
  });

  /** It reaches something that ends the process, or code out of sight. */
  readonly mayLeave: Question<boolean> = question(true, (definition, deeper) => {
    if (definition.mentions.callsThroughPointer) return true;
    return definition.mentions.calls.some(({ name, use }) => {
      if (name === ERRNO) return false;
      const callee = definition.scope.callee(name);
      if (callee.kind === 'stated') return callee.contract.leaves !== undefined;
      if (callee.kind === 'unknown') return use === 'discarded';
      return isDeclaredNoReturn(callee) || callee.definitions.some((inner) => this.mayLeave(inner, deeper));
    });
  });

  /** It may return the result of a library call whose failure matters. */
  readonly mayWrap: Question<boolean> = question(false, (definition, deeper) =>
    definition.mentions.tokenCount <= MAX_WRAPPER_TOKENS
      ? mayWriteForCaller(definition) ||
        anyCall(
          definition,
          returnedCalls(definition),
          ({ concern }) => concern !== undefined,
          (inner) => this.mayWrap(inner, deeper),
        )
      : this.mayOpen(definition, deeper + 1),
  );

  /** It may return a handle that it has opened. */
  readonly mayOpen: Question<boolean> = question(
    false,
    (definition, deeper) =>
      definition.mentions.tokenCount <= MAX_OPENER_TOKENS &&
      anyCall(
        definition,
        returnedCalls(definition),
        ({ opens }) => opens !== undefined,
        (inner) => this.mayOpen(inner, deeper),
      ),
  );

  /** It may read errno before it has made a call of its own to read it about. */
  readonly mayReadCallersErrno: Question<boolean> = question(false, (definition, deeper) => {
    if (definition.mentions.tokenCount > MAX_READER_TOKENS) return false;
    for (const { name, use, isGuarded } of definition.mentions.calls.slice(0, MAX_CALLS_BEFORE_READ)) {
      if (name === ERRNO) return true;
      const callee = definition.scope.callee(name);
      if (callee.kind === 'stated' && callee.contract.readsErrno) return true;
      if (
        callee.kind === 'project' &&
        !isGuarded &&
        callee.definitions.some((inner) => this.mayReadCallersErrno(inner, deeper))
      )
        return true;
      const canFail =
        callee.kind !== 'stated' ||
        (callee.contract.result !== undefined &&
          callee.contract.isBuffered !== true &&
          callee.contract.sparesErrno !== true);
      if (canFail && (use === 'kept' || use === 'returned')) return false;
    }
    return false;
  });

  /** It, or a function that it calls, calls one of the library's that sets errno on failure. */
  readonly maySetErrno: Question<boolean> = question(false, (definition, deeper) => {
    const used = definition.mentions.calls.filter(({ use }) => use !== 'discarded');
    return (
      definition.mentions.assignsErrno ||
      anyCall(
        definition,
        used,
        ({ errno }) => errno === 'sets',
        (inner) => this.maySetErrno(inner, deeper),
      )
    );
  });

  /** It closes some handle, or reaches code out of sight. */
  readonly mayClose: Question<boolean> = question(true, ({ mentions, scope }, deeper) => {
    if (mentions.callsThroughPointer) return true;
    return mentions.calls.some(({ name }) => {
      if (name === ERRNO) return false;
      const callee = scope.callee(name);
      if (callee.kind === 'stated') return disposesOfHandle(callee.contract);
      return callee.kind === 'unknown' || callee.definitions.some((inner) => this.mayClose(inner, deeper));
    });
  });

  /** It flushes, closes or tests a stream, or hands one to a function that does. */
  readonly mayFinishStream: Question<boolean> = question(false, (definition, deeper) =>
    anyCall(
      definition,
      definition.mentions.calls,
      (contract) => contract.concern === 'close' || hasRole(contract, 'ferror') || hasRole(contract, 'verify'),
      (inner) => deeper > QUESTION_DEPTH - 3 && this.mayFinishStream(inner, deeper),
    ),
  );
}
