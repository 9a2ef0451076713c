import { replaceErrlist } from '../edits/replace-errlist';
import type { Name } from '../syntax/ast';
import { isUnderDirective } from '../syntax/conditional-stack';
import { descendantsOf } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { spanOf } from './shared/evidence';

const TABLE_NAMES = ['sys_errlist', 'sys_nerr', 'syserrlst', '_sys_errlist', '_sys_nerr'];

export const deprecatedErrlist: Rule = {
  name: 'deprecated-errlist',
  summary: 'The obsolete table of error messages is used',
  severity: 'warning',
  isDefault: true,
  documentation: {
    what: '`sys_errlist`, `sys_nerr` or `syserrlst` is used.',
    why: `The table was never standard. glibc 2.32 removed it and musl never had it, so the program no longer links. Where
it exists, an unknown error number indexes past its end.`,
    faulty: `extern const char *const sys_errlist[];

const char *describe(int code)
{
    return sys_errlist[code];
}`,
    repaired: `#include <string.h>

const char *describe(int code)
{
    return strerror(code);
}`,
    whenToIgnore:
      'In a fallback for systems that lack `strerror`. Code under `#if` is taken for one, and is not reported.',
    cwe: [477],
    cert: ['MSC24-C'],
  },
  matters: ({ mentions }) => TABLE_NAMES.some((name) => mentions.words.has(name)),
  check,
};

function check(context: FunctionContext): Report[] {
  const { flow, source, outline } = context;
  if (source.isConditional || !TABLE_NAMES.some((name) => flow.definition.mentions.words.has(name))) return [];
  const isLocal = (name: string): boolean =>
    flow.definition.signature.parameters.some((parameter) => parameter.name === name) ||
    descendantsOf(flow.body).some(
      (node) =>
        node.kind === 'declaration' && node.storage !== 'extern' && node.declarators.some((own) => own.name === name),
    );
  const isOwn = (name: string): boolean =>
    isLocal(name) ||
    outline.declarations
      .get(name)
      ?.some(({ tokens }) => tokens.some(({ text }) => text === '=' || text === 'static')) === true;
  const uses = descendantsOf(flow.body)
    .filter((node): node is Name => node.kind === 'name' && TABLE_NAMES.includes(node.name) && !isOwn(node.name))
    .filter(({ start }) => source.name !== 'strerror' && !isUnderDirective(context.text, source.body, start));
  return uses.map((use) => ({
    at: spanOf(use),
    message: `\`${use.name}\` is gone from current C libraries. Use \`strerror\`, which checks the range too.`,
    fixes: replaceErrlist(context, use),
  }));
}
