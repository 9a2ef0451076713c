import { firstOfEach } from '../collections/groups';
import { hasTrait, isStated } from '../contracts/contract';
import { copyErrorText, keepErrorText, passErrorNumber } from '../edits/mend-strerror';
import type { CallSite } from '../flow/graph/instructions';
import { argumentInRole, isRunOf } from '../flow/queries';
import type { ProjectFunction } from '../flow/scope';
import { findOnSomePath } from '../flow/search';
import type { Argument, TraceEvent } from '../flow/trace';
import { type Fact, factOf, rangeOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { variantMisuses } from './shared/errno/strerror-variants';
import { atCall, calleeSpan, nameOf, quote, spanOf } from './shared/evidence';
import { sitesWhere } from './shared/sites';

export const strerrorMisuse: Rule = {
  name: 'strerror-misuse',
  summary: 'strerror is given what is no error number, or its text is misused',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `The argument of \`strerror\` is -1, \`-errno\` or a \`getaddrinfo\` code. Or its text is modified, freed, or used
after another call of it. Or \`strerror_r\` is used as the variant, GNU or XSI, that the feature macros do not select, or
its buffer is read with the result ignored where the GNU variant may apply.`,
    why: `The user reads "Unknown error -1" or the wrong message. The text may lie in read-only memory, or in a buffer that
the next call reuses. GNU's \`strerror_r\` usually returns a constant string, and leaves the buffer untouched.`,
    faulty: `#include <stdio.h>
#include <string.h>
#include <unistd.h>

int prune(const char *directory)
{
    int status = rmdir(directory);
    if (status != 0)
        fprintf(stderr, "%s: %s\\n", directory, strerror(status));
    return status;
}`,
    repaired: `#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int prune(const char *directory)
{
    int status = rmdir(directory);
    if (status != 0)
        fprintf(stderr, "%s: %s\\n", directory, strerror(errno));
    return status;
}`,
    whenToIgnore: 'Where the build selects the XSI `strerror_r` by a compiler flag, which errlint does not see.',
    cwe: [628, 687],
    cert: ['ENV30-C', 'ENV34-C'],
  },
  check: (context) => [
    ...wrongArguments(context),
    ...changedTexts(context),
    ...(context.purpose === 'test' ? [] : staleTexts(context)),
    ...variantMisuses(context),
  ],
};

function wrongArguments(context: FunctionContext): Report[] {
  const { flow, text } = context;
  return sitesWhere(
    flow.trace,
    (call) => isStated(call.contract) && argumentInRole(call, 'errnum') !== undefined,
  ).flatMap(({ site, runs }) => {
    const given = runs.flatMap((run) => argumentInRole(run, 'errnum') ?? []);
    const [fault, ...others] = given
      .filter(({ value }) => rangeOf(value).exact !== 0)
      .map((argument) => faultOf(context, argument));
    const node = given[0]?.operand?.node;
    if (fault === undefined || !node || others.includes(undefined)) return [];
    return [
      {
        at: spanOf(node),
        message: `${nameOf(site)} needs a positive error number, but ${quote(text, node, 'its argument')} is ${fault}`,
        fixes: passErrorNumber(context, runs),
      },
    ];
  });
}

function faultOf(context: FunctionContext, { operand, value }: Argument): string | undefined {
  if (value.kind === 'errno') return value.isNegated ? 'negated errno. Pass the positive number.' : undefined;
  if (operand?.key === '::h_errno') return 'a code of the resolver. Use `hstrerror`.';
  const { source, contract } = factOf(value) ?? {};
  if (source?.kind === 'call' && contract && isStated(contract)) {
    if (contract.errno === 'unset' && contract.header === 'netdb.h' && contract.result?.kind === 'nonzero')
      return `a code of ${nameOf(source)}. Use \`gai_strerror\`.`;
    if (contract.errno === 'sets' && contract.result?.failure.max === -1)
      return `the result of ${nameOf(source)}, which fails with -1. Pass errno.`;
  }
  if (operand?.kind === 'computation' && operand.operator === '-' && rangeOf(value).exact === 1)
    return 'only a negated -1. Pass errno.';
  const isNegative = rangeOf(value).max < 0 || (source?.kind === 'call' && failsOnlyBelowZero(context, source));
  return isNegative ? 'negative here. Pass errno, or the positive number.' : undefined;
}

function failsOnlyBelowZero({ scope, summaries }: FunctionContext, { name = '' }: CallSite): boolean {
  const callee = scope.callee(name);
  const isNegativeOrZero = (helper: ProjectFunction): boolean => {
    const returns = helper.mentions.returnsNegative ? summaries.general(helper).returns : undefined;
    return returns !== undefined && returns.min < 0 && returns.max <= 0;
  };
  return callee.kind === 'project' && callee.definitions.every(isNegativeOrZero);
}

function isErrorText(fact: Fact | undefined): fact is Fact {
  return fact?.contract !== undefined && hasTrait(fact.contract, 'errno-text');
}

function changedTexts(context: FunctionContext): Report[] {
  const { flow } = context;
  const stores = flow.trace
    .events('use')
    .flatMap(({ fact, as, node }) =>
      as === 'target' && isErrorText(fact) ? [{ fact, at: spanOf(node), verb: 'modified' }] : [],
    );
  const calls = flow.trace.events('call').flatMap(({ site, arguments: given }) =>
    given.flatMap(({ value, roles }) => {
      const fact = factOf(value);
      const verb = roles.includes('free') ? 'freed' : roles.includes('modify') ? 'modified' : undefined;
      return verb !== undefined && isErrorText(fact) ? [{ fact, at: calleeSpan(site), verb }] : [];
    }),
  );
  return firstOfEach([...stores, ...calls], ({ fact }) => fact.source).map(({ fact, at, verb }) => ({
    at,
    message: `The text of \`strerror\` belongs to the C library, and must not be ${verb}. ${verb === 'freed' ? 'Leave it as it is.' : 'Change a copy.'}`,
    related: fact.source.kind === 'call' ? [atCall(fact.source, 'the text comes from here')] : [],
    fixes: verb === 'freed' ? keepErrorText(context, fact, at) : copyErrorText(context, fact.source),
  }));
}

function staleTexts(context: FunctionContext): Report[] {
  const { flow } = context;
  const stale = flow.trace.events('call').flatMap((call) =>
    call.arguments.flatMap(({ value, operand }) => {
      const fact = factOf(value);
      if (!isErrorText(fact) || fact.source.kind !== 'call' || !operand) return [];
      const { source } = fact;
      const isTextCall = (event: TraceEvent): boolean =>
        event.kind === 'call' && hasTrait(event.contract, 'errno-text');
      const later = findOnSomePath([call], 'previous', isTextCall, isRunOf(source));
      const isSameError =
        later?.kind === 'call' &&
        later.site.arguments[0]?.key === source.arguments[0]?.key &&
        source.use === 'argument';
      // In the C libraries that large projects are built with, two known errors have texts of their own.
      const isSideBySide = source.use === 'argument' && context.customs.isLenient;
      return later?.kind === 'call' &&
        !isSameError &&
        !isSideBySide &&
        later.site.node.isSpelled &&
        source.node.isSpelled
        ? [{ source, later: later.site, node: operand.node }]
        : [];
    }),
  );
  return firstOfEach(stale, ({ source }) => source).map(({ source, later, node }) => ({
    at: spanOf(node),
    message: `Another call of ${nameOf(later)} may have overwritten this text. Copy it first, or use one text at a time.`,
    related: [atCall(source, 'the text comes from here'), atCall(later, 'this call may overwrite it')],
    fixes: copyErrorText(context, source),
  }));
}
