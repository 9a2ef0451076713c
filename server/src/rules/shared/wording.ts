import { isStated } from '../../contracts/contract';
import { isDiagnostic } from '../../flow/queries';
import type { CallEvent, TraceEvent } from '../../flow/trace';

const READS_AS_ERROR =
  /^\W*(?:%s\W+|[\w-]+: )?(?:error|fatal|failed|failure|invalid|unknown|unrecognized|unsupported|illegal|bad)\b|\berror: |\b(?:cannot|can't|can not|could not|couldn't|unable to|failed|out of memory|no such)\b/i;
const IS_RESULT =
  /%\d*l*[du]\s+(?:\w+\s+)?(?:\w+\(s\)\s+)?(?:failed|errors?|failures?)\b|^\W*(?:not ok|WARNING|ok|FAIL(?:ED)?|PASS(?:ED)?|SKIP\w*)\b|\bFAILED\b|^failed(?:\W*$| ?[-(])/;
const REFUSAL = /^\W*(?:%s\W+|[\w-]+: )?(?:incorrect|wrong|missing|too (?:few|many)|no \w+ (?:given|specified))\b/i;
const IS_HTTP_REPLY = /^(?:Status: \d{3}|Content-type: |HTTP\/\d)/i;
const IS_USAGE = /\busage\b|--help|(?:\n[^\n]+){8}/i;

/** The string literals that a call is given, joined. */
export function literalText(call: CallEvent | undefined): string {
  return call?.arguments.flatMap(({ operand }) => (operand?.kind === 'text' ? [operand.text] : [])).join(' ') ?? '';
}

/** Usage text, a CGI program's reply, and results that mention errors. */
export function isOrdinaryOutput(text: string): boolean {
  return IS_USAGE.test(text) || IS_HTTP_REPLY.test(text) || IS_RESULT.test(text);
}

export function readsAsError(text: string): boolean {
  return READS_AS_ERROR.test(text) && !isOrdinaryOutput(text);
}

/** Milder words, which a dialogue or a list of results has too. */
export function readsAsRefusal(text: string): boolean {
  return REFUSAL.test(text) && !isOrdinaryOutput(text);
}

const COMPLAINING_NAME = /warn|err|fail/i;

/** A diagnostic, or a message for a logger of the project's that does not always print, but is named or worded as one. */
export function isComplaint(event: TraceEvent): boolean {
  if (isDiagnostic(event)) return true;
  if (event.kind !== 'call' || isStated(event.contract) || event.site.isTracing) return false;
  const text = literalText(event);
  return text.includes(' ') && (COMPLAINING_NAME.test(event.contract.name) || readsAsError(text));
}
