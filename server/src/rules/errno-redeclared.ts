import { ERRNO } from '../syntax/mentions';
import { descendantsOf } from '../syntax/walk';
import type { Rule } from './rule';

const MESSAGE =
  'errno is a macro for a value of each thread, so this declaration names something else or fails to link. Use `#include <errno.h>`.';

export const errnoRedeclared: Rule = {
  name: 'errno-redeclared',
  summary: 'errno is declared by hand',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: 'errno is declared by hand, as `extern int errno;`.',
    why: `Each thread has its own errno, so \`<errno.h>\` defines it as a macro. A plain declaration fails to link against
glibc, and elsewhere names a variable that the library does not set.`,
    faulty: `extern int errno;

int last_error(void)
{
    return errno;
}`,
    repaired: `#include <errno.h>

int last_error(void)
{
    return errno;
}`,
    whenToIgnore: 'In a C library itself. A declaration under `#if`, such as `#ifndef errno`, is not reported.',
    cwe: [758],
    cert: ['MSC38-C', 'DCL37-C'],
  },
  checkFile: ({ outline }) =>
    (outline.declarations.get(ERRNO) ?? [])
      .filter(
        ({ kind, isConditional, tokens }) =>
          kind === 'variable' && !isConditional && tokens.some(({ text }) => text === 'extern'),
      )
      .map(({ nameSpan }) => ({ at: nameSpan, message: MESSAGE })),
  check: ({ flow, variants }) =>
    variants.length > 1 || !flow.definition.mentions.words.has('extern')
      ? []
      : descendantsOf(flow.body).flatMap((node) => {
          const declarator =
            node.kind === 'declaration' && node.storage === 'extern'
              ? node.declarators.find(({ name }) => name === ERRNO)
              : undefined;
          return declarator ? [{ at: declarator.nameSpan, message: MESSAGE }] : [];
        }),
};
