import { firstOfEach } from '../collections/groups';
import { hasRole, hasTrait, isStated } from '../contracts/contract';
import { saveErrno } from '../edits/save-errno';
import { isRunOf } from '../flow/queries';
import type { ProjectFunction } from '../flow/scope';
import { findOnSomePath } from '../flow/search';
import type { CallEvent, TraceEvent } from '../flow/trace';
import { descendantsOf, isName } from '../syntax/walk';
import type { FunctionContext, Report, Rule } from './rule';
import { errnoReads } from './shared/errno/errno-reads';
import { atCall, calleeSpan, nameOf, readSpan } from './shared/evidence';
import { sitesWhere } from './shared/sites';

export const errnoPortability: Rule = {
  name: 'errno-portability',
  summary: 'Code relies on what only some C libraries promise about errno',
  severity: 'info',
  isDefault: false,
  documentation: {
    what: `errno is read after \`free\`, or after a function that errlint cannot see, has run since the failure. Or
\`strerror\` is called in a function that is started as a thread.`,
    why: `\`free\` keeps errno only since POSIX.1-2024 and glibc 2.33, and a library's function promises nothing. POSIX lets
\`strerror\` use one buffer for all threads.`,
    faulty: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void discard(char *path)
{
    int status = unlink(path);
    free(path);
    if (status != 0)
        perror("unlink");
}`,
    repaired: `#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

void discard(char *path)
{
    if (unlink(path) != 0)
        perror("unlink");
    free(path);
}`,
    whenToIgnore: 'Where the code is built only for current glibc, musl or BSD libraries.',
    cwe: [758],
    cert: ['ERR30-C', 'CON33-C'],
  },
  check: (context) => [...fragileReads(context), ...strerrorInThread(context)],
};

function fragileReads(context: FunctionContext): Report[] {
  const { flow } = context;
  const isUnpromised = (event: TraceEvent): event is CallEvent =>
    event.kind === 'call' &&
    (event.contract.origin === 'unknown' ||
      (isStated(event.contract) && hasRole(event.contract, 'free') && !event.contract.result));
  const reads = errnoReads(flow.trace).flatMap((paths) =>
    paths.flatMap(({ event, verdict }) => {
      const isDirect = event.value.origin.start >= event.node.start && event.value.origin.end <= event.node.end;
      if (verdict.kind !== 'failure' || !isDirect || flow.definition.mentions.assignsErrno) return [];
      const between = findOnSomePath([event], 'previous', isUnpromised, isRunOf(verdict.cause.site));
      return between && isStated(verdict.cause.contract)
        ? [{ event, between: between.site, cause: verdict.cause.site }]
        : [];
    }),
  );
  return firstOfEach(reads, ({ between }) => between).map(({ event, between, cause }) => ({
    at: readSpan(event),
    message: `Not every system's ${nameOf(between)} is sure to keep the error of ${nameOf(cause)} in errno. Save errno before it.`,
    related: [atCall(cause, 'this call fails and sets errno'), atCall(between, 'this call is relied on to keep it')],
    fixes: saveErrno(context, { cause, by: between, at: event }),
  }));
}

function strerrorInThread(context: FunctionContext): Report[] {
  const { trace, definition } = context.flow;
  const calls = sitesWhere(trace, ({ contract }) => contract.name === 'strerror' && isStated(contract));
  if (calls.length === 0 || !context.functionsOfFile().some((starter) => startsThread(starter, definition.name)))
    return [];
  return calls.map(({ site }) => ({
    at: calleeSpan(site),
    message: `\`${definition.name}\` runs as a thread, and \`strerror\` may share its buffer with other threads. Use \`strerror_r\` or \`strerror_l\`.`,
  }));
}

function startsThread(starter: ProjectFunction, routine: string): boolean {
  const isStarter = (name: string): boolean => {
    const callee = starter.scope.callee(name);
    return callee.kind === 'stated' && hasTrait(callee.contract, 'starts-thread');
  };
  const parsed = starter.mentions.calls.some(({ name }) => isStarter(name)) ? starter.parse() : undefined;
  if (!parsed || 'cause' in parsed) return false;
  return parsed.bodies
    .flatMap(descendantsOf)
    .some(
      (node) =>
        node.kind === 'call' &&
        node.callee.kind === 'name' &&
        isStarter(node.callee.name) &&
        node.arguments.some((argument) => isName(argument, routine)),
    );
}
