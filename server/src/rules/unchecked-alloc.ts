import type { Rule } from './rule';
import { uncheckedCalls } from './shared/results/unchecked';

export const uncheckedAlloc: Rule = {
  name: 'unchecked-alloc',
  summary: 'Allocated memory is used where the allocation may have failed',
  severity: 'warning',
  isDefault: true,
  skips: ['test', 'example'],
  documentation: {
    what: `The result of \`malloc\`, \`calloc\`, \`realloc\`, \`strdup\`, \`asprintf\` or a wrapper of one is lost, or is
used on a path where the allocation may have failed. A wrapper that exits on failure, such as \`xmalloc\`, needs no check.`,
    why: `Allocations fail under a memory limit, and for a size that comes from bad input. The program then crashes
with no message, or writes at an offset from address 0.`,
    faulty: `#include <stdlib.h>
#include <string.h>

void *copy_of(const void *data, size_t size)
{
    void *copy = malloc(size);
    memcpy(copy, data, size);
    return copy;
}`,
    repaired: `#include <stdlib.h>
#include <string.h>

void *copy_of(const void *data, size_t size)
{
    void *copy = malloc(size);
    if (copy == NULL)
        return NULL;
    memcpy(copy, data, size);
    return copy;
}`,
    whenToIgnore: 'A project that chooses to crash when memory runs out can turn the rule off.',
    cwe: [252, 690],
    cert: ['ERR33-C', 'EXP34-C'],
  },
  check: (context) => uncheckedCalls(context, ({ contract }) => contract.concern === 'alloc'),
};
