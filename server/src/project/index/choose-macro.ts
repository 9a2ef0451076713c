import { type Macro, parseMacro } from '../../syntax/macro';
import type { MacroOutline } from '../../syntax/outline';
import { spell, type Token, tokenAt } from '../../syntax/token';
import { isIdentifier } from '../../syntax/words';

const parsed = new WeakMap<MacroOutline, Macro | undefined>();
const SHAPES_THE_CODE =
  /\b(?:goto|return|break|continue|for|__attribute__|__attribute|__declspec|_Noreturn|__builtin_expect|\w*unreachable|static|inline)\b|\[ \[/;
const RETRIES =
  /^(?:\( )?(?:__extension__ )?\( \{ [^{}]*\bdo (?:\{ )?(\w+) = [^;]*; (?:\} )?while \([^;]*\bEINTR\b[^;]*; \1 ; \} \)(?: \))?$/;

function macroOf(definition: MacroOutline): Macro | undefined {
  if (!parsed.has(definition)) parsed.set(definition, withRetryNamed(parseMacro(definition.directive)));
  return parsed.get(definition);
}

/** A project's own `({ long r; do r = (call); while (r == -1 && errno == EINTR); r; })` means the library's macro. */
function withRetryNamed(macro: Macro | undefined): Macro | undefined {
  const [call, ...others] = macro?.parameters ?? [];
  const [anchor] = macro?.body ?? [];
  if (!macro || !anchor || call === undefined || others.length > 0 || !RETRIES.test(spell(macro.body))) return macro;
  const word = (text: string): Token => tokenAt(anchor, 'word', text);
  const [open, close] = [tokenAt(anchor, 'punctuator', '('), tokenAt(anchor, 'punctuator', ')')];
  return { ...macro, body: [word('TEMP_FAILURE_RETRY'), open, word(call), close] };
}

function calleesIn({ body }: Macro): string {
  return body
    .filter((token, index) => isIdentifier(token) && body[index + 1]?.text === '(')
    .map(({ text }) => text)
    .join();
}

function decides({ body }: Macro): boolean {
  return body.some(({ text }) => /^(?:if|\?|!|[=!<>]=|[<>])$/.test(text));
}

/**
 * Picks the definition to expand where `#if` offers several. Those that disagree give none, so the macro stays an
 * unknown call, unless one of them jumps, loops, ends the path or is an attribute: the code cannot be read without that.
 * Those that make the same calls, and test nothing, agree.
 */
export function chooseMacro(definitions: readonly MacroOutline[]): Macro | undefined {
  const macros = definitions.filter(({ isForeign }) => !isForeign).flatMap((definition) => macroOf(definition) ?? []);
  const [first] = macros;
  if (!first || macros.length === 1) return first;
  const bodies = macros.map(({ body }) => spell(body));
  if (bodies.every((body) => body === bodies[0])) return first;
  if (macros.every(({ body }) => body.length === 1 && body[0]?.kind === 'string')) return first;
  const callees = macros.map(calleesIn);
  if (callees[0] !== '' && callees.every((names) => names === callees[0]) && !macros.some(decides)) return first;
  const shaping = macros.filter((_, index) => SHAPES_THE_CODE.test(bodies[index] ?? ''));
  return shaping.toSorted((a, b) => b.body.length - a.body.length)[0];
}
