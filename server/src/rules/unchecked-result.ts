import { hasTrait } from '../contracts/contract';
import type { Rule } from './rule';
import { uncheckedCalls } from './shared/results/unchecked';

export const uncheckedResult: Rule = {
  name: 'unchecked-result',
  summary: 'A result whose failure matters is lost, or is used where the call may have failed',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `The result of a call such as \`fopen\`, \`read\`, \`stat\` or \`chdir\` is discarded or never read, or it or
the call's output is used on a path where the call may have failed. The project's own wrappers of such calls count,
and so do functions marked \`warn_unused_result\` or \`nodiscard\`.`,
    why: `The program carries on with a null stream, a descriptor of -1, a buffer that was never filled or the wrong
working directory, and fails later, far from the cause.`,
    faulty: `#include <stdio.h>

int first_byte(const char *path)
{
    FILE *in = fopen(path, "r");
    int byte = fgetc(in);
    fclose(in);
    return byte;
}`,
    repaired: `#include <stdio.h>

int first_byte(const char *path)
{
    FILE *in = fopen(path, "r");
    if (in == NULL)
        return -1;
    int byte = fgetc(in);
    fclose(in);
    return byte;
}`,
    whenToIgnore: `Where a failure does no harm, say so with \`(void)\`. Best-effort calls such as \`unlink\`, and
clean-up on a path that already fails, are not reported. Nor is a seek back to the start, or to an earlier position.`,
    cwe: [252, 690],
    cert: ['ERR33-C', 'POS54-C'],
  },
  check: (context) =>
    uncheckedCalls(
      context,
      ({ contract }) =>
        contract.concern === 'result' ||
        contract.concern === 'use' ||
        (!contract.concern && hasTrait(contract, 'must-use')),
    ),
};
