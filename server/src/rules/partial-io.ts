import { firstOfEach } from '../collections/groups';
import { indexOfRole, isStated, movesData } from '../contracts/contract';
import { compareCount } from '../edits/conditions/compare-count';
import { readsOutsideTests } from '../flow/graph/liveness';
import { exactValue } from '../flow/graph/operands';
import { writesToStderr } from '../flow/queries';
import type { CallEvent } from '../flow/trace';
import { outcomeOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads } from './shared/errno/errno-reads';
import { atCall, calleeSpan, nameOf, readSpan } from './shared/evidence';
import { sitesWhere, testsOf } from './shared/sites';

export const partialIo: Rule = {
  name: 'partial-io',
  summary: 'A short read or write is taken for a complete one, or for an error with errno set',
  severity: 'warning',
  isDefault: false,
  documentation: {
    what: `\`read\`, \`write\` or one of their kin is tested for failure alone, and its count is not looked at. Or errno is
reported where the count may merely be short.`,
    why: `Pipes, sockets, signals and a filling disk all make these calls do less than they were asked, and that is no error:
the rest is silently lost, and errno is not set.`,
    faulty: `#include <unistd.h>

int send_block(int fd, const char *data, size_t size)
{
    return write(fd, data, size) < 0 ? -1 : 0;
}`,
    repaired: `#include <unistd.h>

int send_block(int fd, const char *data, size_t size)
{
    while (size > 0) {
        ssize_t sent = write(fd, data, size);
        if (sent < 0)
            return -1;
        data += sent;
        size -= (size_t)sent;
    }
    return 0;
}`,
    whenToIgnore:
      'Datagrams, writes of up to `PIPE_BUF` bytes to a pipe, and most of the kernel’s own files are all or nothing.',
    cwe: [252],
    cert: ['POS54-C'],
  },
  check: (context) => [...lostCounts(context), ...errnoForShortCounts(context)],
};

function transfersSeveralBytes({ site, contract }: Pick<CallEvent, 'site' | 'contract'>): boolean {
  const count = site.arguments[indexOfRole(contract, 'count')];
  const transfers = movesData(contract);
  return (
    isStated(contract) &&
    contract.result?.kind === 'count' &&
    transfers &&
    count !== undefined &&
    exactValue(count) !== 1
  );
}

function lostCounts(context: FunctionContext): Report[] {
  const { flow } = context;
  return sitesWhere(flow.trace, (call) => transfersSeveralBytes(call) && !writesToStderr(call)).flatMap(({ site }) => {
    const tests = testsOf(flow.trace, site);
    const isFailureAlone =
      tests.length > 0 &&
      tests.every(({ against, mistake }) => !mistake && against.kind === 'constant' && against.range.max <= 0);
    if (!isFailureAlone || (site.holder && readsOutsideTests(flow.graph, site.holder.key))) return [];
    return [
      {
        at: calleeSpan(site),
        message: `${nameOf(site)} may do only a part of what is asked, and its count is not looked at. Loop until all is done, or compare the count.`,
        fixes: compareCount(context, site, tests),
      },
    ];
  });
}

function errnoForShortCounts({ flow }: FunctionContext): Report[] {
  const reports = errnoReads(flow.trace).flatMap((paths) =>
    paths.flatMap(({ event, verdict }) => {
      if (event.purpose !== 'report' || verdict.kind !== 'failure' || verdict.cause.wasCleared) return [];
      const { cause } = verdict;
      return transfersSeveralBytes(cause) && outcomeOf(cause.fact) === 'suspected' && cause.fact.range.max >= 0
        ? [{ event, site: cause.site }]
        : [];
    }),
  );
  return firstOfEach(reports, ({ site }) => site).map(({ event, site }) => ({
    at: readSpan(event),
    message: `A short count from ${nameOf(site)} does not set errno, so this may name an unrelated error. Report errno only for -1.`,
    related: [atCall(site, 'the count may be short')],
  }));
}
