import { firstOfEach } from '../collections/groups';
import { isHandleRole } from '../flow/calls';
import { isResultIgnored, runsOf } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { factOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf, quote } from './shared/evidence';
import { isInForkedChild } from './shared/failure-paths';
import { isWaivedByComment } from './shared/sites';

export const streamAfterClose: Rule = {
  name: 'stream-after-close',
  summary: 'A stream or descriptor is used or closed again after its close',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `A stream, directory or descriptor is used, or closed again, on a path where it has been closed. stdout counts,
also through \`printf\` and \`puts\`. A close that fails has closed the handle all the same.`,
    why: `A closed stream is freed memory. A closed descriptor's number is given to the next file that any thread opens,
so the write or the second close lands on that file.`,
    faulty: `#include <stdio.h>

int finish(FILE *out)
{
    if (fclose(out) != 0)
        return -1;
    return ferror(out) ? -1 : 0;
}`,
    repaired: `#include <stdio.h>

int finish(FILE *out)
{
    int failed = ferror(out);
    if (fclose(out) != 0)
        return -1;
    return failed ? -1 : 0;
}`,
    whenToIgnore: 'A test may use a closed descriptor on purpose, to provoke EBADF. Tests are not reported for that.',
    cwe: [672, 910, 1341],
    cert: ['FIO46-C'],
  },
  check,
};

function check(context: FunctionContext): Report[] {
  const { flow, text, purpose } = context;
  const uses = flow.trace.events('call').flatMap((call) =>
    call.arguments.flatMap(({ operand, value, roles }) => {
      const close = factOf(value)?.closedBy;
      // A helper that merely flushes stdout before it speaks on stderr is written to cope with a closed one.
      if (!close || !roles.some(isHandleRole) || (!operand && !roles.includes('write'))) return [];
      const isRetry = close === call.site && (!isResultIgnored(close) || close.guard !== undefined);
      // In a test, a closed descriptor gives at worst an EBADF that harms nothing.
      const isProbe = close.name !== 'fclose' && (purpose === 'test' || expectsBadDescriptor(call));
      if (call.contract.header !== 'stdio.h' && isWaivedByComment(context, call.site)) return [];
      // After `close(fileno(stream))` the stream lives on: to be freed unflushed, or, if standard, to be redirected.
      const keepsStream =
        close.name === 'close' &&
        close.node.arguments[0]?.kind === 'call' &&
        (call.site.name === 'fclose' || factOf(value)?.source.kind === 'standard');
      // A child's branch that seems to run on into the parent's code ends in a call that does not return.
      const leavesChild =
        runsOf(flow.trace, close).every(isInForkedChild) && !runsOf(flow.trace, call.site).every(isInForkedChild);
      return isRetry || isProbe || keepsStream || leavesChild
        ? []
        : [{ site: call.site, close, operand, closesAgain: roles.includes('close') }];
    }),
  );
  return firstOfEach(uses, ({ close }) => close).map(({ site, close, operand, closesAgain }) => {
    const handle = operand ? quote(text, operand.node, 'the handle') : 'stdout';
    const fault = closesAgain ? `closes ${handle} a second time` : `uses ${handle} after it was closed`;
    return {
      at: calleeSpan(site),
      message: `${nameOf(site)} ${fault}, which can crash or hit another file. ${closesAgain ? 'Close it once.' : 'Close it last.'}`,
      related: [atCall(close, 'closed here')],
    };
  });
}

function expectsBadDescriptor(use: CallEvent): boolean {
  const asksForIt = (event: TraceEvent): boolean => event.kind === 'errno' && event.against?.key === 'EBADF';
  return findOnSomePath([use], 'next', asksForIt, ({ kind }) => kind === 'call') !== undefined;
}
