import { includeErrno } from '../edits/include-errno';
import { ERRNO } from '../syntax/mentions';
import type { Token } from '../syntax/token';
import { descendantsOf } from '../syntax/walk';
import type { FileContext, Rule } from './rule';

const MESSAGE =
  'errno is a macro for a value of each thread, so this declaration names something else or fails to link. Use `#include <errno.h>`.';

/** Only a C library defines errno for each thread. */
function isOfAThread({ text }: Token): boolean {
  return /thread/i.test(text);
}

/**
 * After `<errno.h>`, the line declares the function behind the macro again. A large project builds with it as it is.
 */
function isOnlyRepeated({ scope, customs }: FileContext): boolean {
  return scope.includesSystemHeader('errno.h') && customs.isLenient;
}

export const errnoRedeclared: Rule = {
  name: 'errno-redeclared',
  summary: 'errno is declared by hand',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: 'errno is declared by hand, as `extern int errno;` or `int errno;`.',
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
  checkFile: (context) =>
    (isOnlyRepeated(context) ? [] : (context.outline.declarations.get(ERRNO) ?? []))
      .filter(({ kind, isConditional, tokens }) => kind === 'variable' && !isConditional && !tokens.some(isOfAThread))
      .map((declaration) => ({
        at: declaration.nameSpan,
        message: MESSAGE,
        fixes: includeErrno(context, declaration),
      })),
  check: (context) =>
    isOnlyRepeated(context) ||
    context.variants.length > 1 ||
    context.source.isConditional ||
    !context.flow.definition.mentions.words.has('extern')
      ? []
      : descendantsOf(context.flow.body).flatMap((node) => {
          const declarator =
            node.kind === 'declaration' && node.storage === 'extern'
              ? node.declarators.find(({ name }) => name === ERRNO)
              : undefined;
          return declarator ? [{ at: declarator.nameSpan, message: MESSAGE, fixes: includeErrno(context, node) }] : [];
        }),
};
