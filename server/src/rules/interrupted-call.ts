import { hasTrait } from '../contracts/contract';
import { retryInterrupted } from '../edits/retry-interrupted';
import { isFailedTest } from '../flow/queries';
import { findOnSomePath } from '../flow/search';
import type { TraceEvent } from '../flow/trace';
import type { FunctionContext, Report, Rule } from './rule';
import { calleeSpan, nameOf } from './shared/evidence';
import { alwaysFails } from './shared/failure-paths';
import { actionHandlersOf } from './shared/signal-handlers';
import { sitesWhere, testsOf } from './shared/sites';

export const interruptedCall: Rule = {
  name: 'interrupted-call',
  summary: 'A blocking call treats EINTR as fatal, in a program whose handlers interrupt it',
  severity: 'warning',
  isDefault: false,
  documentation: {
    what: `Every failure of a blocking call such as \`read\`, \`accept\` or \`waitpid\` is fatal, in a file that installs a
signal handler with \`sigaction\` and no \`SA_RESTART\`.`,
    why: 'The signal makes the call fail with EINTR though nothing is wrong, so resizing a window or a child’s exit ends the program.',
    faulty: `#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t resized;
static void note(int number) { resized = number; }

int next_key(char *key)
{
    struct sigaction action = { .sa_handler = note };
    sigaction(SIGWINCH, &action, NULL);
    return read(0, key, 1) < 0 ? -1 : 0;
}`,
    repaired: `#include <signal.h>
#include <unistd.h>

static volatile sig_atomic_t resized;
static void note(int number) { resized = number; }

int next_key(char *key)
{
    struct sigaction action = { .sa_handler = note, .sa_flags = SA_RESTART };
    sigaction(SIGWINCH, &action, NULL);
    return read(0, key, 1) < 0 ? -1 : 0;
}`,
    whenToIgnore:
      'Where the signal is meant to end the wait, as with a time-out by `alarm`, or the descriptor is a disk file.',
    cwe: [755],
    cert: ['POS54-C'],
  },
  check,
};

function check(context: FunctionContext): Report[] {
  const { flow } = context;
  const fatal = sitesWhere(flow.trace, ({ contract }) => hasTrait(contract, 'blocks')).filter(({ site }) => {
    const failures = testsOf(flow.trace, site).filter(isFailedTest);
    const looksAtErrno = (event: TraceEvent): boolean =>
      event.kind === 'errno' && (event.against?.key === 'EINTR' || event.purpose === 'return');
    return (
      failures.length > 0 &&
      !site.isRetried &&
      alwaysFails(flow, failures) &&
      !findOnSomePath(failures, 'next', looksAtErrno)
    );
  });
  const installer =
    fatal.length > 0
      ? context
          .functionsOfFile()
          .find((other) => !other.mentions.words.has('SA_RESTART') && actionHandlersOf(other).length > 0)
      : undefined;
  if (!installer) return [];
  return fatal.map(({ site, contract }) => ({
    at: calleeSpan(site),
    message: `\`${installer.name}\` installs a handler without \`SA_RESTART\`, so a signal makes ${nameOf(site)} fail with EINTR, which is fatal here. Retry on EINTR.`,
    fixes: retryInterrupted(context, site, contract),
  }));
}
