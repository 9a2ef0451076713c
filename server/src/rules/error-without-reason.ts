import { firstOfEach } from '../collections/groups';
import { isStated, mayBeEndOfInput } from '../contracts/contract';
import { addReason } from '../edits/add-reason';
import { isDecision, isDiagnostic, isFailedTest } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { outcomeOf } from '../flow/values';
import type { FunctionContext, Report, Rule } from './rule';
import { atCall, calleeSpan, nameOf } from './shared/evidence';
import { literalText } from './shared/wording';

export const errorWithoutReason: Rule = {
  name: 'error-without-reason',
  summary: 'A failed call is reported without the reason that errno gives',
  severity: 'info',
  isDefault: false,
  documentation: {
    what: 'A call that sets errno has failed, and the message that follows does not include errno’s text.',
    why: '"Cannot open file" leaves the user to guess between a typing mistake, a permission and a full disk.',
    faulty: `#include <stdio.h>
#include <unistd.h>

int enter(const char *directory)
{
    if (chdir(directory) != 0) {
        fprintf(stderr, "cannot enter %s\\n", directory);
        return -1;
    }
    return 0;
}`,
    repaired: `#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int enter(const char *directory)
{
    if (chdir(directory) != 0) {
        fprintf(stderr, "cannot enter %s: %s\\n", directory, strerror(errno));
        return -1;
    }
    return 0;
}`,
    whenToIgnore:
      'Where the reason would tell an attacker too much. Failed allocations and reads that reach the end are not reported.',
    cwe: [755],
    cert: ['ERR00-C'],
  },
  check,
};

function check(context: FunctionContext): Report[] {
  const { flow } = context;
  const silent = flow.trace.events('test').flatMap((test) => {
    const { source, contract } = test.after;
    if (
      !isFailedTest(test) ||
      outcomeOf(test.after) !== 'failed' ||
      source.kind !== 'call' ||
      contract?.errno !== 'sets'
    )
      return [];
    if (
      !isStated(contract) ||
      contract.sparesErrno === true ||
      mayBeEndOfInput(contract) ||
      contract.result?.kind === 'items'
    )
      return [];
    const isMessage = (event: TraceEvent): event is CallEvent =>
      event.kind === 'call' && isDiagnostic(event) && literalText(event) !== '';
    const readsErrno = ({ kind }: TraceEvent): boolean => kind === 'errno';
    const message = findOnSomePath([test], 'next', isMessage, (event) => isDecision(event) || readsErrno(event));
    return message && !findOnSomePath([message], 'next', readsErrno, isDecision) ? [{ source, message }] : [];
  });
  return firstOfEach(silent, ({ message }) => message.site).map(({ source, message }) => ({
    at: calleeSpan(message.site),
    message: `This message does not say why ${nameOf(source)} failed. Add \`strerror(errno)\`.`,
    related: [atCall(source, 'this call fails and sets errno')],
    fixes: addReason(context, message),
  }));
}
