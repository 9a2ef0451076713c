import { type Contract, failsWithMapFailed, hasTrait, returnsDescriptor } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import type { Branch, CallSite } from '../../../flow/graph/instructions';
import { isDecision, isFailedTest, isResultIgnored, isRunOf, isTestOf } from '../../../flow/queries';
import { findOnEveryPath, findOnSomePath } from '../../../flow/search';
import type { CallEvent, TraceEvent, UseEvent } from '../../../flow/trace';
import { type Fact, factOf, hasFailed } from '../../../flow/values';
import type { FunctionContext } from '../../rule';
import { type SiteRuns, testsOf } from '../sites';
import { isComplaint } from '../wording';

/** Whether the call that is given a failed result does no harm with it: it is best-effort, or only fails in turn. */
export function isHarmlessUse({ customs }: FunctionContext, use: UseEvent): boolean {
  const { fact, user, as } = use;
  if (as === 'number' && !user) return isSumDroppedOnFailure(use) || isSumCompared(use);
  const call = user && findOnSomePath([use], 'next', isRunOf(user));
  if (!call || !fact.contract) return false;
  if (as === 'handle' && call.site.use === 'voided' && returnsDescriptor(fact.contract)) return true;
  if (isResultIgnored(call.site)) return as === 'handle' && isDoneWithout(fact) && isBestEffort(call.contract, fact);
  if (fact.contract.name === 'socket')
    return call.contract.header === 'sys/socket.h' && call.contract.concern === 'result';
  if (as === 'handle' && returnsDescriptor(fact.contract) && failsInSilence(call) && customs.isLenient) return true;
  if (as === 'pointer' && fact.contract.concern !== 'alloc' && takesNullForNoFile(call) && customs.isLenient)
    return true;
  // A copy of -1 is -1, and a copy that failed is no worse than none to a call that merely sets it up.
  if (as === 'handle')
    return hasTrait(call.contract, 'copies') || (hasTrait(fact.contract, 'copies') && !call.contract.concern);
  return hasTrait(fact.contract, 'tells') && hasTrait(call.contract, 'seeks');
}

/** The kernel answers a null path with EFAULT, which the test of this call then sees. */
function takesNullForNoFile({ contract }: CallEvent): boolean {
  return contract.name === 'open' || contract.name === 'chdir';
}

/**
 * `n = read(fd, ...); if (n < 1) return;` deals with a failed open too, as long as no message blames the wrong call.
 */
function failsInSilence(call: CallEvent): boolean {
  const isOwnTest = isTestOf(call.site);
  const failures = findOnEveryPath([call], 'next', isOwnTest, isDecision)?.filter(isFailedTest) ?? [];
  const speaksOrGoesOn = (event: TraceEvent): boolean =>
    isComplaint(event) || event.kind === 'errno' || isDecision(event);
  const returns = (event: TraceEvent): boolean => event.kind === 'exit' && event.how === 'return';
  return failures.length > 0 && findOnEveryPath(failures, 'next', returns, speaksOrGoesOn) !== undefined;
}

/** `do { n = read(...); done += n; } while (n > 0);` adds the -1, and then stops for it. */
function isSumDroppedOnFailure(use: UseEvent): boolean {
  const {
    node,
    fact: { source },
  } = use;
  if (node.kind !== 'assignment') return false;
  const isOwn = isTestOf(source);
  const tests = findOnEveryPath([use], 'next', isOwn, ({ kind }) => kind === 'call');
  const failures = tests?.filter(isFailedTest) ?? [];
  return failures.length > 0 && !findOnSomePath(failures, 'next', isRunOf(source));
}

/** `if (before + n != wanted)` and `while (n-- > 0)` are the test. */
function isSumCompared(use: UseEvent): boolean {
  const { node } = use;
  const isOperand = ({ left, operator, right }: Branch): boolean =>
    (node.kind === 'update' ? operator === '>' : operator === '==' || operator === '!=') &&
    (left.node === node || right.node === node);
  const decision = findOnSomePath([use], 'next', isDecision, ({ kind }) => kind === 'call');
  return decision !== undefined && isOperand(decision.branch);
}

/** A redirection to a file whose failure has been seen just leaves the stream as it was. */
function isBestEffort(user: Contract, handle: Fact): boolean {
  return user.concern ? hasTrait(user, 'copies') && hasFailed(handle) : user.header !== 'stdio.h';
}

/** A handle whose failure has been seen, a spare copy, or a terminal that need not be there. */
function isDoneWithout(fact: Fact): boolean {
  const { source, contract } = fact;
  const isCopy = contract !== undefined && hasTrait(contract, 'copies');
  return hasFailed(fact) || isCopy || (source.kind === 'call' && opensTerminal(source));
}

function opensTerminal({ arguments: [path] }: CallSite): boolean {
  return path?.kind === 'text' ? path.text === '/dev/tty' : path?.key === '_PATH_TTY';
}

/** A size of -1 is more than any allocator gives, so the test of the allocation catches it. */
export function isCaughtByAllocation({ trace }: FunctionFlow, { site, contract }: SiteRuns): boolean {
  const allocatesThatMuch = (call: CallEvent): boolean =>
    (call.contract.concern === 'alloc' || failsWithMapFailed(call.contract)) &&
    call.arguments.some(({ value }) => factOf(value)?.source === site) &&
    testsOf(trace, call.site).length > 0;
  return hasTrait(contract, 'tells') && trace.events('call').some(allocatesThatMuch);
}

/** `p = allocate(size, &status); if (status) return status;` tests the call by the other thing that it gives. */
export function isVouchedForByStatus({ site, contract }: SiteRuns, use: UseEvent): boolean {
  const outputs = site.arguments.flatMap((given) => (given.kind === 'address' ? [given.operand.key] : []));
  const testsOutput = (event: TraceEvent): boolean =>
    isDecision(event) && /^[=!]=$/.test(event.branch.operator) && outputs.includes(event.branch.left.key);
  return contract.origin === 'inferred' && findOnEveryPath([use], 'previous', testsOutput, isRunOf(site)) !== undefined;
}
