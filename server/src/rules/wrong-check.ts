import { type Contract, failsWithMapFailed, FAILURE_TESTS, indexOfRole } from '../contracts/contract';
import {
  addMinus,
  correctTest,
  invertTest,
  parenthesizeAssignment,
  removeMinus,
  testOwnResult,
} from '../edits/conditions/correct-test';
import { loopOnRead } from '../edits/conditions/loop-on-read';
import type { FunctionFlow } from '../flow/function-flow';
import { assignmentsIn, type Branch, type CallSite, isPrivate, type Operand } from '../flow/graph/instructions';
import { readsOutsideTests } from '../flow/graph/liveness';
import { typeOfOperand } from '../flow/operand-types';
import type { TestEvent } from '../flow/trace';
import type { Assignment, Binary } from '../syntax/ast';
import { withoutCasts } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { blindFeofLoops } from './shared/checks/feof-loops';
import { type InvertedTest, invertedTests } from './shared/checks/inverted-tests';
import { describeResult, misjudgesOnlyZero, mistakenTests } from './shared/checks/mistaken-tests';
import { staleTests } from './shared/checks/stale-tests';
import { atCall, calleeSpan, nameOf, quote, resultName, spanOf } from './shared/evidence';
import { uncheckedCalls } from './shared/results/unchecked';
import { isSureToSucceed, mendsTheLibrary } from './shared/sites';

export const wrongCheck: Rule = {
  name: 'wrong-check',
  summary: 'A test cannot see the failure, or takes success for one',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `The test does not match how the call fails:

- the wrong value: \`!fd\`, \`fd > 0\`, \`mmap() == NULL\`, \`pthread_create() < 0\`, \`glob() < 0\`, \`dup2(fd, 1) != 0\`;
- the wrong count: \`fwrite() < 0\`, or a comparison with the wrong argument;
- the wrong type: -1 in an unsigned variable or member, or beside \`sizeof\`, EOF or the -1 of \`getopt\` in a \`char\`;
- the wrong place for the error: \`errno == -EINTR\`, \`ioctl() == -EPERM\`, \`read() == EINTR\`;
- the wrong shape: \`fd = open() < 0\`, \`while (!feof())\` round an unchecked read, success reported as the failure, or a
  test of another variable, as in \`*copy = strdup(text); if (!copy)\`.`,
    why: `The code looks checked, so nobody looks again, but the failure passes as a success or a success is thrown
away.`,
    faulty: `#include <stddef.h>
#include <sys/mman.h>

void *map(int fd, size_t size)
{
    void *start = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (start == NULL)
        return NULL;
    return start;
}`,
    repaired: `#include <stddef.h>
#include <sys/mman.h>

void *map(int fd, size_t size)
{
    void *start = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (start == MAP_FAILED)
        return NULL;
    return start;
}`,
    whenToIgnore: `\`fd > 0\` is harmless in a program that is sure to have its standard input open. A needless test
beside a sound one is not reported.`,
    cwe: [253],
    cert: ['ERR33-C', 'POS54-C', 'FIO34-C'],
  },
  check: (context) => [
    ...[...mistakenTests(context.flow)]
      .filter(([site, test]) => !isSureOfStandardInput(context, test) && !mendsTheLibrary(context.flow, site))
      .filter(([, test]) => !isSureToSucceed(context, test.before.contract))
      .map(([site, test]) => mistakeReport(context, site, test)),
    ...misplacedParentheses(context),
    ...negatedErrorNumbers(context),
    // A test may well want a call to fail.
    ...(context.purpose === 'test' ? [] : invertedTests(context.flow)).map((inverted) =>
      invertedReport(context, inverted),
    ),
    ...misdirectedTests(context),
    ...feofLoops(context),
  ],
};

/** Descriptor 0 is taken in test code, and by the time that a large program opens a socket. */
function isSureOfStandardInput({ customs, purpose }: FunctionContext, test: TestEvent): boolean {
  return (
    misjudgesOnlyZero(test) && (purpose === 'test' || test.before.contract?.opens === 'socket') && customs.isLenient
  );
}

function mistakeReport(context: FunctionContext, site: CallSite, test: TestEvent): Report {
  return {
    at: spanOf(test.branch.node),
    message: mistakeMessage(context, site, test),
    related: [atCall(site, 'the call that is tested')],
    fixes: correctTest(context, site, test),
  };
}

function mistakeMessage(
  { text, flow }: FunctionContext,
  site: CallSite,
  { mistake, subject, before: { contract } }: TestEvent,
): string {
  const call = nameOf(site);
  const returns = `${call} returns ${contract ? describeResult(contract) : 'something else'}`;
  const type = `\`${typeOfOperand(subject, flow.graph.scope)?.base ?? 'unsigned'}\``;
  switch (mistake) {
    case 'zero-descriptor':
      return `${returns}, so this test takes one for the other. ${contract?.result?.kind === 'negative' ? 'Test for `< 0`.' : 'Compare with -1.'}`;
    case 'valid-negative':
      return `A negative number is a valid result of ${call}. Set \`errno = 0\` first, and test for -1 with errno set.`;
    case 'wrong-count':
      return `${call} returns a number of items, not their size, so this test fails for a complete transfer. Compare with ${quote(text, contract && site.arguments[indexOfRole(contract, 'count')]?.node, 'the count')}.`;
    case 'unsigned':
      return `The -1 that ${call} fails with becomes a huge number in ${type}, so this test cannot see it. Use a signed type.`;
    case 'promoted':
      return `The -1 that ${call} fails with becomes a huge number beside an unsigned size, so this test cannot see it. Cast the size to \`ssize_t\`.`;
    case 'narrowed':
      return `${returns}, and ${type} cannot tell them apart. Keep it in an \`int\`.`;
    default:
      return `${returns}, so this test does not tell failure from success. Test for \`${rightTest(contract)}\`.`;
  }
}

function rightTest(contract: Contract | undefined): string {
  const kind = contract?.result?.kind ?? 'status';
  return contract && failsWithMapFailed(contract) ? '== MAP_FAILED' : (FAILURE_TESTS[kind] ?? 'errno != 0');
}

function misplacedParentheses(context: FunctionContext): Report[] {
  const { flow, text } = context;
  const assignments = new Set<Assignment>();
  for (const { terminator } of flow.graph.blocks)
    if (terminator.kind === 'branch' && terminator.isImplicit && terminator.node.kind === 'assignment')
      assignments.add(terminator.node);
  return [...assignments].flatMap((assignment) => {
    const { value, target } = assignment;
    if (value.kind !== 'binary' || value.isParenthesized || !/^(?:[<>]=?|[=!]=)$/.test(value.operator)) return [];
    const call = flow.trace.events('call').find(({ site }) => site.node === withoutCasts(value.left));
    // A status compared with 0 is as good a flag as the status itself.
    if (!call?.contract.result || (call.contract.result.success.max === 0 && call.contract.errno !== 'unset'))
      return [];
    if (isFlagForNothing(flow, assignment, value)) return [];
    const message = `${quote(text, target, 'The variable')} gets the outcome of the comparison, not the result of ${nameOf(call.site)}. Put the assignment in parentheses.`;
    return [{ at: spanOf(assignment), message, fixes: parenthesizeAssignment(context, assignment) }];
  });
}

/** `if (done = sscanf(...) == 2)` asks the right question, and does no harm if the variable is not passed on. */
function isFlagForNothing({ graph }: FunctionFlow, assignment: Assignment, { right }: Binary): boolean {
  const target = assignmentsIn(graph).find(({ node }) => node === assignment)?.target;
  const isCount = right.kind === 'number' && (right.value ?? 0) > 0;
  return isCount && target?.kind === 'place' && isPrivate(target) && !readsOutsideTests(graph, target.key);
}

function negatedErrorNumbers(context: FunctionContext): Report[] {
  const { flow, text } = context;
  return flow.trace.events('errno').flatMap(({ value, against, branch }) => {
    const isEquality = branch?.operator === '==' || branch?.operator === '!=';
    if (!isEquality || against?.kind !== 'constant') return [];
    if (value.isNegated) return /^E[A-Z\d]+$/.test(against.key) ? unsignedErrorNumber(context, branch, against) : [];
    if (!against.key.startsWith('-E')) return [];
    // With both signs tested, the negative one is for a library that is known to get it wrong.
    if (flow.trace.events('errno').some((other) => other.against?.key === against.key.slice(1))) return [];
    return [
      {
        at: spanOf(branch.node),
        message: `errno is never negative, so it never equals ${quote(text, against.node, 'this')}. Remove the minus sign.`,
        fixes: removeMinus(context, against),
      },
    ];
  });
}

/** `error = -errno; if (error == ENOENT)`, where the variable holds nothing else on any path. */
function unsignedErrorNumber(context: FunctionContext, branch: Branch, against: Operand): Report[] {
  const { trace } = context.flow;
  const isSometimesEqual = [...trace.events('choice'), ...trace.events('test')].some(
    (event) => event.branch === branch,
  );
  const isBothSigns = trace.events('errno').some((other) => other.against?.key === `-${against.key}`);
  if (isSometimesEqual || isBothSigns) return [];
  const message = `This holds negated errno, so it never equals \`${against.key}\`. Compare with \`-${against.key}\`.`;
  return [{ at: spanOf(branch.node), message, fixes: addMinus(context, against) }];
}

function invertedReport(context: FunctionContext, { site, test, report }: InvertedTest): Report {
  return {
    at: spanOf(test.branch.node),
    message: `${nameOf(site)} has succeeded where this test takes it to have failed. Invert the test.`,
    related: [atCall(report.site, 'the failure is reported here')],
    fixes: invertTest(context, test),
  };
}

function misdirectedTests(context: FunctionContext): Report[] {
  const { flow, text } = context;
  const stale = staleTests(flow);
  // Where the result goes on to be used, that use is the finding.
  const unchecked = stale.length > 0 ? uncheckedCalls(context, ({ contract }) => contract.concern !== undefined) : [];
  return stale
    .filter(({ site }) => !unchecked.some(({ at }) => at.start === calleeSpan(site).start))
    .map(({ site, branch }) => ({
      at: spanOf(branch.node),
      message: `This test of ${quote(text, branch.left.node, 'another value')} always goes the same way, so a failure of ${nameOf(site)} passes it. Test ${resultName(text, site, 'its result')}.`,
      related: [atCall(site, 'the call that is not tested')],
      fixes: testOwnResult(context, site, branch),
    }));
}

function feofLoops(context: FunctionContext): Report[] {
  return blindFeofLoops(context.flow).map(({ loop, condition, read }) => ({
    at: spanOf(condition),
    message: `\`feof\` is true only after a read has failed, so the loop handles the last data twice, and never ends on an error. Loop on the result of ${nameOf(read.site)}.`,
    related: [atCall(read.site, 'this read is not tested')],
    fixes: loopOnRead(context, loop, read),
  }));
}
