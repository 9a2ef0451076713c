import type { Rule } from './rule';

/** It has no `check`, as it judges the findings of all other rules: project/suppressions/unused.ts runs after them. */
export const unusedSuppression: Rule = {
  name: 'unused-suppression',
  summary: 'A suppression comment hides nothing, or names no known rule',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: `An \`errlint-disable\` comment of any form hides no finding or names a rule that does not exist, or an
\`errlint-enable\` ends nothing. It is not reported where errlint cannot know: the rule was not run, or the code was not
analysed. \`NOLINT\` comments are never reported.`,
    why: `A comment that outlives its finding tells readers of a fault that is gone, and hides the next real one in that
place. A misspelt name hides nothing at all.`,
    faulty: `#include <unistd.h>

int enter(const char *path)
{
    /* errlint-disable-next-line unchecked-result -- the caller made the folder */
    return chdir(path);
}`,
    repaired: `#include <unistd.h>

int enter(const char *path)
{
    return chdir(path);
}`,
    whenToIgnore: `In a file that several projects share, where only some of them get the finding. Add
\`unused-suppression\` to the names in the comment.`,
    cwe: [1164],
    cert: ['MSC12-C'],
  },
};
