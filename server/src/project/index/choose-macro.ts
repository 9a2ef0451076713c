import { type Macro, parseMacro } from '../../syntax/macro';
import type { MacroOutline } from '../../syntax/outline';
import { spell } from '../../syntax/token';

const parsed = new WeakMap<MacroOutline, Macro | undefined>();
const SHAPES_THE_CODE =
  /\b(?:goto|return|break|continue|for|__attribute__|__attribute|__declspec|_Noreturn|__builtin_expect|static|inline)\b|\[ \[/;

function macroOf(definition: MacroOutline): Macro | undefined {
  if (!parsed.has(definition)) parsed.set(definition, parseMacro(definition.directive));
  return parsed.get(definition);
}

/**
 * Picks the definition to expand where `#if` offers several. Those that disagree give none, so the macro stays an
 * unknown call, unless one of them jumps, loops or is an attribute: the code cannot be read without that.
 */
export function chooseMacro(definitions: readonly MacroOutline[]): Macro | undefined {
  const macros = definitions.filter(({ isForeign }) => !isForeign).flatMap((definition) => macroOf(definition) ?? []);
  const [first] = macros;
  if (!first || macros.length === 1) return first;
  const bodies = macros.map(({ body }) => spell(body));
  if (bodies.every((body) => body === bodies[0])) return first;
  if (macros.every(({ body }) => body.length === 1 && body[0]?.kind === 'string')) return first;
  const shaping = macros.filter((_, index) => SHAPES_THE_CODE.test(bodies[index] ?? ''));
  return shaping.toSorted((a, b) => b.body.length - a.body.length)[0];
}
