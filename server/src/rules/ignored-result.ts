import { hasTrait } from '../contracts/contract';
import { checkClose } from '../edits/check-close';
import { writesToStderr } from '../flow/queries';
import { callsStated } from '../flow/scope';
import type { Rule } from './rule';
import { calleeSpan, nameOf } from './shared/evidence';
import { isLostEverywhere, sitesWhere } from './shared/sites';

export const ignoredResult: Rule = {
  name: 'ignored-result',
  summary: 'A result that CERT ERR33-C or POS54-C lists is discarded',
  severity: 'warning',
  isDefault: false,
  isFallback: true,
  documentation: {
    what: `The result of any function that CERT's ERR33-C or POS54-C lists is discarded, and no other rule reports the
call. Writes to stderr, and calls cast to \`void\`, are exempt.`,
    why: `Some teams must show that they comply with these rules. The default rules leave out the calls whose failure
seldom matters, such as \`snprintf\`, \`remove\` and the close of a file that was only read.`,
    faulty: `#include <stdio.h>

void label(char *text, size_t size, int number)
{
    snprintf(text, size, "part %d", number);
}`,
    repaired: `#include <stdio.h>

int label(char *text, size_t size, int number)
{
    int length = snprintf(text, size, "part %d", number);
    return length < 0 || (size_t)length >= size ? -1 : 0;
}`,
    whenToIgnore: 'Where a failure does not matter, cast the call to `void`, as the standard itself allows.',
    cwe: [252],
    cert: ['ERR33-C', 'POS54-C'],
  },
  matters: (definition) => callsStated(definition, (contract) => hasTrait(contract, 'cert')),
  check: (context) =>
    sitesWhere(context.flow.trace, (call) => hasTrait(call.contract, 'cert') && !writesToStderr(call))
      .filter(({ site }) => isLostEverywhere(context, site) && !site.arguments.some(({ key }) => key === '::stderr'))
      .map(({ site, contract }) => ({
        at: calleeSpan(site),
        message: `The result of ${nameOf(site)} is discarded, which CERT forbids. Test it, or cast the call to void.`,
        fixes: checkClose(context, site, contract),
      })),
};
