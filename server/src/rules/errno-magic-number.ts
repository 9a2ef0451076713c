import { portableErrnoName } from '../contracts/errno-names';
import { Range } from '../contracts/range';
import { nameErrno } from '../edits/name-errno';
import { assignmentsIn, type Branch, type Operand } from '../flow/graph/instructions';
import { exactValue } from '../flow/graph/operands';
import type { FunctionContext, Report, Rule } from './rule';
import { spanOf } from './shared/evidence';

export const errnoMagicNumber: Rule = {
  name: 'errno-magic-number',
  summary: 'errno is compared with, or set to, a bare number',
  severity: 'warning',
  isDefault: true,
  skips: ['test'],
  documentation: {
    what: 'errno, or a copy of it, is compared with a number other than 0, or errno is set to one.',
    why: `Error numbers differ between systems, and even between Linux on x86 and on MIPS: 11 is EAGAIN on Linux and EDEADLK
on the BSDs. A name is right everywhere, and says what is meant.`,
    faulty: `#include <errno.h>
#include <unistd.h>

int discard(const char *path)
{
    return unlink(path) != 0 && errno != 2 ? -1 : 0;
}`,
    repaired: `#include <errno.h>
#include <unistd.h>

int discard(const char *path)
{
    return unlink(path) != 0 && errno != ENOENT ? -1 : 0;
}`,
    whenToIgnore:
      'For a number that has no name in `<errno.h>`, define one. Tests may set errno to a marker, and are not reported for it.',
    cwe: [547],
    cert: ['DCL06-C'],
  },
  check,
};

/** Larger numbers, such as the kernel's own 524, have no name in `<errno.h>` to offer. */
const MAX_NAMED_NUMBER = 255;

function check(context: FunctionContext): Report[] {
  const { flow, purpose } = context;
  const assignments = assignmentsIn(flow.graph);
  // A variable that is given the number itself elsewhere holds codes of its own as well as errno.
  const isOwnCode = ({ left }: Branch, number: Operand): boolean =>
    left.kind === 'place' &&
    assignments.some(({ target, value }) => target.key === left.key && value?.key === number.key);
  const compared = flow.trace
    .events('errno')
    .flatMap(({ against, branch }) =>
      against && branch && /^[=!]=$/.test(branch.operator) && !isOwnCode(branch, against) ? [against] : [],
    );
  const assigned = assignments.flatMap(({ target, value }) =>
    target.kind === 'errno' && value && purpose !== 'test' ? [value] : [],
  );
  return [...compared, ...assigned].filter(isBareNumber).map((number) => {
    const name = portableErrnoName(exactValue(number) ?? 0);
    const remedy = name === undefined ? 'Its meaning differs between systems: use its name.' : `Write \`${name}\`.`;
    return {
      at: spanOf(number.node),
      message: `${number.key} is a bare error number. ${remedy}`,
      fixes: nameErrno(context, number.node, name),
    };
  });
}

function isBareNumber(operand: Operand): boolean {
  return (
    operand.kind === 'constant' &&
    operand.name === undefined &&
    operand.node.isSpelled &&
    Range.between(1, MAX_NAMED_NUMBER).has(exactValue(operand) ?? 0)
  );
}
