import type { Block } from '../../syntax/ast';
import { LimitError } from '../../syntax/limit-error';
import { descendantsOf } from '../../syntax/walk';
import type { ProjectFunction } from '../scope';

/** Rules search the paths once for each call that can fail, and a handle that stays open is in every later state. */
const MAX_FALLIBLE_CALLS = 2000;
const MAX_OPENING_CALLS = 200;

/** Refuses a body with so many calls to follow that the work, which grows with their square, would not end soon. */
export function checkCallLimits({ mentions, scope }: ProjectFunction, body: Block): void {
  if (mentions.calls.length <= MAX_OPENING_CALLS) return;
  const contracts = descendantsOf(body).flatMap((node) => {
    const callee = node.kind === 'call' && node.callee.kind === 'name' ? scope.callee(node.callee.name) : undefined;
    return callee?.kind === 'stated' ? [callee.contract] : [];
  });
  if (contracts.filter(({ concern }) => concern !== undefined).length > MAX_FALLIBLE_CALLS)
    throw new LimitError(`it has more than ${MAX_FALLIBLE_CALLS} calls that can fail`);
  if (contracts.filter(({ opens }) => opens !== undefined).length > MAX_OPENING_CALLS)
    throw new LimitError(`it has more than ${MAX_OPENING_CALLS} calls that open a handle`);
}
