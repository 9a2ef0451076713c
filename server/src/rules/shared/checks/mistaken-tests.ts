import { groupBy } from '../../../collections/groups';
import {
  type Contract,
  failsWithMapFailed,
  hasRole,
  hasTrait,
  RESULT_KINDS,
  returnsDescriptor,
} from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { CallSite, Instruction, Operand } from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';
import { errorNameIn } from '../../../flow/mistakes';
import { isDecision, isDiagnostic, isTestOf } from '../../../flow/queries';
import { findOnEveryPath } from '../../../flow/search';
import type { CallEvent, TestEvent, TraceEvent } from '../../../flow/trace';
import { factOf, hasFailed } from '../../../flow/values';
import type { Statement } from '../../../syntax/ast';
import { descendantsOf } from '../../../syntax/walk';
import { alwaysFails } from '../failure-paths';
import { isComplaint, literalText, readsAsError } from '../wording';

/** The first faulty test of each call whose failure goes unseen because of it. */
export function mistakenTests(flow: FunctionFlow): Map<CallSite, TestEvent> {
  const mistaken = new Map<CallSite, TestEvent>();
  for (const [source, tests] of groupBy(flow.trace.events('test'), ({ before }) => before.source)) {
    const faulty = tests.find(({ mistake }) => mistake !== undefined);
    if (source.kind !== 'call' || !faulty || decidesNothing(flow, faulty)) continue;
    const sides = tests.filter(({ branch }) => branch === faulty.branch);
    if (faulty.mistake === 'valid-negative' && asksErrnoToo(flow, faulty)) continue;
    const rejectsSuccess = faulty.mistake === 'narrowed' || faulty.mistake === 'valid-negative';
    const isHarmless =
      (isSeenAnyway(flow, faulty, tests) && !singlesOutError(flow, faulty)) ||
      isMeantForCopyOfErrno(flow, faulty) ||
      isRangeAssertion(faulty, sides) ||
      expectsStandardInput(flow, faulty, source) ||
      cannotBeZero(faulty) ||
      sparesStandardInput(flow, faulty, source) ||
      tellsZeroApart(faulty, sides) ||
      isUnsignedAndSound(faulty, tests) ||
      guardsRedirection(flow, faulty) ||
      isSetInBetween(flow, source, faulty) ||
      isLengthTest(faulty) ||
      isSanityCheck(faulty) ||
      isProbe(source) ||
      (faulty.mistake === 'blind' && isMeantAsItIs(flow, source, sides));
    if (rejectsSuccess || !isHarmless) mistaken.set(source, faulty);
  }
  return mistaken;
}

/** `if (write(...)) {}` is a way to discard the result. */
function decidesNothing({ body }: FunctionFlow, { branch }: TestEvent): boolean {
  const isEmpty = (arm: Statement | undefined): boolean =>
    !arm || (arm.kind === 'block' ? arm.statements.every(isEmpty) : arm.kind === 'expression' && !arm.expression);
  return descendantsOf(body).some(
    (node) =>
      node.kind === 'if' && node.condition === branch.condition && isEmpty(node.whenTrue) && isEmpty(node.whenFalse),
  );
}

/** `fd > 0` sees a failure, and is wrong about descriptor 0 alone. */
export function misjudgesOnlyZero({ mistake, operator }: TestEvent): boolean {
  return mistake === 'zero-descriptor' && (operator === '>' || operator === '<=');
}

/** An earlier open in the same function would have taken descriptor 0. */
function cannotBeZero(test: TestEvent): boolean {
  const opensAnother = (event: TraceEvent): boolean =>
    event.kind === 'call' && event.contract.opens !== undefined && event.site !== test.before.source;
  const closes = (event: TraceEvent): boolean => event.kind === 'call' && hasRole(event.contract, 'close');
  return misjudgesOnlyZero(test) && findOnEveryPath([test], 'previous', opensAnother, closes) !== undefined;
}

/** `if (fd > 0) close(fd);` leaves alone the standard input that an opener gives for "-". */
function sparesStandardInput(
  { definition }: FunctionFlow,
  { mistake, operator }: TestEvent,
  { name = '' }: CallSite,
): boolean {
  const callee = definition.scope.callee(name);
  return (
    mistake === 'zero-descriptor' &&
    operator === '>' &&
    callee.kind === 'project' &&
    callee.definitions.some(({ mentions }) => mentions.words.has('STDIN_FILENO'))
  );
}

/** `if (fd > 0) ... else if (fd < 0) ...` goes on to tell a failure from descriptor 0. */
function tellsZeroApart(test: TestEvent, sides: readonly TestEvent[]): boolean {
  const { operator, before } = test;
  const testsItAgain = isTestOf(before.source);
  const notAbove = sides.filter(({ side }) => side === (operator === '<='));
  return misjudgesOnlyZero(test) && notAbove.every(({ next }) => next.some(testsItAgain));
}

/** `n = fread(...); if (!feof(in)) n = -1; if (n == -1)` tests for the code's own mark. */
function isSetInBetween({ graph }: FunctionFlow, { node }: CallSite, { subject, branch }: TestEvent): boolean {
  const setsSubject = (step: Instruction): boolean =>
    step.kind === 'assign' &&
    step.target.key === subject.key &&
    step.value?.kind === 'constant' &&
    step.node.start >= node.end &&
    step.node.end <= branch.node.start;
  return graph.blocks.some(({ instructions }) => instructions.some(setsSubject));
}

/** `if (length > 0)` after formatting into memory asks whether there is any text. */
function isLengthTest({ mistake, operator, before: { contract } }: TestEvent): boolean {
  return (
    mistake === 'unsigned' &&
    (operator === '>' || operator === '<=') &&
    contract?.sparesErrno === true &&
    hasRole(contract, 'format')
  );
}

/** A macro's `result < -1` looks for a broken library, and leaves -1 to others. */
function isSanityCheck({ operator, against, branch }: TestEvent): boolean {
  return operator === '<' && exactValue(against) === -1 && !branch.node.isSpelled;
}

/** A call on a descriptor that cannot be one is made only to see how it fails. */
function isProbe({ arguments: [handle] }: CallSite): boolean {
  return handle?.kind === 'constant' && handle.range.max < 0;
}

/** Another test may see the failure, but what `== -EINTR` is there to do never happens, unless errno is asked too. */
function singlesOutError({ trace }: FunctionFlow, { against }: TestEvent): boolean {
  const name = errorNameIn(against);
  const asksFor = (event: { readonly against?: Operand }): boolean =>
    event.against?.key === name && event.against !== against;
  return name !== undefined && ![...trace.events('errno'), ...trace.events('test')].some(asksFor);
}

/** After `if (status != OK) status = errno;`, only a success reaches `status == ENOMEM` as the call's own result. */
function isMeantForCopyOfErrno({ trace }: FunctionFlow, { branch }: TestEvent): boolean {
  return trace.events('errno').some((read) => read.branch === branch);
}

function asksErrnoToo({ trace }: FunctionFlow, { branch }: TestEvent): boolean {
  return trace.events('errno').some((read) => read.branch?.condition === branch.condition);
}

function isSeenAnyway({ trace }: FunctionFlow, faulty: TestEvent, tests: readonly TestEvent[]): boolean {
  // In an unsigned variable, -1 is not less than a count either.
  const isBelowZero = faulty.mistake === 'unsigned' && (faulty.operator === '<' || faulty.operator === '>=');
  const isSound = ({ mistake, before, after, operator }: TestEvent): boolean =>
    !mistake && !hasFailed(before) && hasFailed(after) && (!isBelowZero || operator.endsWith('='));
  const asksTheStream = ({ branch, before: { contract } }: TestEvent): boolean =>
    branch.condition === faulty.branch.condition && contract !== undefined && hasRole(contract, 'ferror');
  // A sound test at the clean-up comes too late for a descriptor that has been worked with.
  const isBlindUse = (call: CallEvent): boolean =>
    call.arguments.some(({ value, roles }) => {
      const fact = factOf(value);
      return fact?.source === faulty.before.source && fact.isTested && fact.range.has(-1) && roles.includes('handle');
    });
  return (tests.some(isSound) && !trace.events('call').some(isBlindUse)) || trace.events('test').some(asksTheStream);
}

/**
 * `if (fd != 0) dup2(fd, 0);` and `if (fd == 0) fd = dup(fd);` ask where the descriptor is, not whether there is one.
 */
function guardsRedirection({ trace }: FunctionFlow, { mistake, subject, branch }: TestEvent): boolean {
  const redirects = ({
    contract,
    site: {
      guard,
      holder,
      arguments: [from, to],
    },
  }: CallEvent): boolean =>
    hasTrait(contract, 'copies') &&
    from?.key === subject.key &&
    (exactValue(to) === 0 || (holder?.key === subject.key && guard?.condition === branch.condition));
  return mistake === 'zero-descriptor' && trace.events('call').some(redirects);
}

/** `if (open(...) != 0)` wants the number 0 and no other, if it keeps no descriptor or follows a close. */
function expectsStandardInput({ trace }: FunctionFlow, test: TestEvent, { holder }: CallSite): boolean {
  const closesInput = (call: CallEvent): boolean =>
    hasRole(call.contract, 'close') && ['0', 'STDIN_FILENO', '::stdin'].includes(call.site.arguments[0]?.key ?? '');
  return (
    test.mistake === 'zero-descriptor' &&
    test.operator === '!=' &&
    ((!holder && !test.branch.isImplicit) || trace.events('call').some(closesInput))
  );
}

/** `n > 0 && n < (size_t)-2` shuts out the huge number that a failure has become. */
function isUnsignedAndSound({ mistake, branch }: TestEvent, tests: readonly TestEvent[]): boolean {
  return (
    mistake === 'unsigned' &&
    tests.some((test) => test.branch.condition === branch.condition && (exactValue(test.against) ?? 0) < 0)
  );
}

/** `assert(fd > 0)` does stop at -1. `assert(status <= 0)` and `assert(write(...))` are not about failure at all. */
function isRangeAssertion(test: TestEvent, sides: readonly TestEvent[]): boolean {
  const aborts = sides.some(({ next }) => next.some((event) => event.kind === 'exit' && event.how === 'abort'));
  return aborts && (misjudgesOnlyZero(test) || test.mistake === 'blind' || test.operator === '<=');
}

/** A test against 0 alone is right where the result is handed on, or where only the end of input is expected. */
function isMeantAsItIs(flow: FunctionFlow, site: CallSite, sides: readonly TestEvent[]): boolean {
  // `if (sscanf(line, ...))` is blind only to an empty line, and `if (!snprintf(...))` to what does not happen.
  if (/^v?sscanf$/.test(site.name ?? '')) return true;
  if (/^v?(?:sn?)?printf$/.test(site.name ?? '') && sides.every(({ branch }) => branch.isImplicit)) return true;
  // `%n` and `%*d` fill nothing, so 0 is a match. `read(...) == 0` asks for the end of input and nothing else.
  if (site.arguments.some((operand) => operand.kind === 'text' && /%[n*]/.test(operand.text))) return true;
  if (
    !site.holder &&
    sides.every(
      ({ branch, before: { contract } }) =>
        !branch.isImplicit && contract !== undefined && hasTrait(contract, 'blocks') && hasRole(contract, 'read'),
    )
  )
    return true;
  const wrote = sides.filter(
    ({ after }) => after.range.exact !== 0 && after.contract && hasRole(after.contract, 'write'),
  );
  if (wrote.length > 0 && isAnsweredAsFailure(flow, wrote)) return false;
  // `if (fprintf(...) != 0) fputs(": ", ...)` asks whether anything was printed.
  const isPrint = wrote.some(({ after }) => after.contract?.isBuffered === true && hasRole(after.contract, 'format'));
  if (
    isPrint &&
    !isAnsweredAsFailure(
      flow,
      sides.filter((side) => !wrote.includes(side)),
    )
  )
    return true;
  if (site.holder && !flow.trace.events('use').some(({ fact }) => fact.source === site)) return true;
  const nonZero = sides.filter(
    ({ after }) => after.range.exact !== 0 && after.contract !== undefined && hasRole(after.contract, 'read'),
  );
  const complains = findOnEveryPath(nonZero, 'next', isDiagnostic, isDecision) !== undefined;
  return nonZero.length > 0 && (complains || alwaysFails(flow, nonZero));
}

/** Whether these sides of a test lead straight to a complaint, or to a failing return with a constant or errno. */
function isAnsweredAsFailure(flow: FunctionFlow, sides: readonly TestEvent[]): boolean {
  const answers = (event: TraceEvent): boolean =>
    event.kind === 'exit'
      ? event.value?.kind !== 'followed' && flow.endingOf(event) === 'failure'
      : event.kind === 'call' && (isComplaint(event) || readsAsError(literalText(event)));
  return findOnEveryPath(sides, 'next', answers, isDecision) !== undefined;
}

export function describeResult(contract: Contract): string {
  if (hasTrait(contract, 'reads-options')) return 'the letter of an option, or -1';
  if (contract.result?.kind === 'negative' && returnsDescriptor(contract))
    return 'a descriptor (0 is one), or a negative number on failure';
  if (failsWithMapFailed(contract)) return 'MAP_FAILED on failure, never NULL';
  if (contract.result?.kind === 'character' && hasRole(contract, 'read')) return 'a byte from 0 to 255, or EOF';
  return RESULT_KINDS[contract.result?.kind ?? 'any'].text;
}
