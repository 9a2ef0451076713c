import type { CallEvent } from '../../flow/trace';

const READS_AS_ERROR =
  /^\W*(?:%s\W+|[\w-]+: )?(?:error|fatal|failed|failure|invalid|unknown|unrecognized|unsupported|illegal|bad)\b|\berror: |\b(?:cannot|can't|can not|could not|couldn't|unable to|failed|out of memory|no such)\b/i;
const IS_RESULT =
  /%\d*l*[du]\s+(?:\w+\s+)?(?:failed|errors?|failures?)\b|^\W*(?:not ok|ok|FAIL(?:ED)?|PASS(?:ED)?|SKIP\w*)\b|\bFAILED\b/;
const IS_USAGE = /\busage\b|--help/i;

/** The string literals that a call is given, joined. */
export function literalText(call: CallEvent | undefined): string {
  return call?.arguments.flatMap(({ operand }) => (operand?.kind === 'text' ? [operand.text] : [])).join(' ') ?? '';
}

/** Usage text, and results that mention errors. */
export function isOrdinaryOutput(text: string): boolean {
  return IS_USAGE.test(text) || IS_RESULT.test(text);
}

export function readsAsError(text: string): boolean {
  return READS_AS_ERROR.test(text) && !isOrdinaryOutput(text);
}
