import { readDirective } from './directive';
import { tokenizeDirective } from './lexer';
import { LimitError } from './limit-error';
import { definedName, type Macro, parseMacro } from './macro';
import { bracketStep, closingIndex, isFromMacroBody, makeToken, type MacroUse, type Token } from './token';

/** How many tokens macros may add to one function. Exponential macros stop here. */
const MAX_EXPANDED_TOKENS = 200_000;
const MAX_ARGUMENT_NESTING = 200;
/** Tokens read as arguments or bodies, and characters made by `#` and `##`: work that need not show in the result. */
const MAX_STEPS = 2_000_000;

export type MacroLookup = (name: string) => Macro | undefined;

/** Marks the end of a macro's body in the input: until then, the macro is not expanded again. */
interface EndOfMacro {
  readonly kind: 'end';
  readonly name: string;
}

type Input = (Token | EndOfMacro)[];

/** Expands macros as the preprocessor does. Each token of the result still points into the source. */
export function expandMacros(tokens: readonly Token[], lookup: MacroLookup): Token[] {
  return new Expander(lookup).expand(tokens, 0);
}

class Expander {
  private readonly active = new Set<string>();
  /** Names met inside their own expansion, which stay as they are for good. */
  private readonly painted = new Set<Token>();
  private readonly localMacros = new Map<string, Macro | undefined>();
  private budget = MAX_EXPANDED_TOKENS;
  private steps = 0;

  constructor(private readonly lookup: MacroLookup) {}

  expand(tokens: readonly Token[], nesting: number): Token[] {
    if (nesting > MAX_ARGUMENT_NESTING) throw new LimitError(`macro calls nest more than ${MAX_ARGUMENT_NESTING} deep`);
    const input: Input = tokens.toReversed();
    const output: Token[] = [];
    for (let token = this.take(input); token; token = this.take(input)) {
      if (token.kind === 'directive') this.redefine(token);
      else if (token.kind !== 'word' || !this.replace(token, input, nesting)) output.push(token);
    }
    return output;
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) throw new LimitError(`its macros take more than ${MAX_STEPS} steps to expand`);
  }

  private checkRoomFor(tokenCount: number): void {
    if (tokenCount > this.budget) throw new LimitError(`its macros expand to more than ${MAX_EXPANDED_TOKENS} tokens`);
  }

  private take(input: Input): Token | undefined {
    let next = input.pop();
    for (; next?.kind === 'end'; next = input.pop()) this.active.delete(next.name);
    return next;
  }

  private redefine(directive: Token): void {
    const { name, operandStart } = readDirective(directive);
    const defined = definedName(directive, operandStart);
    if (defined !== undefined) this.localMacros.set(defined, name === 'define' ? parseMacro(directive) : undefined);
  }

  /** Puts the expansion of the macro that `name` invokes back on the input. False if it invokes none. */
  private replace(name: Token, input: Input, nesting: number): boolean {
    const isLocal = this.localMacros.size > 0 && this.localMacros.has(name.text);
    const macro = isLocal ? this.localMacros.get(name.text) : this.lookup(name.text);
    if (!macro || this.painted.has(name)) return false;
    if (this.active.has(name.text)) {
      this.painted.add(name);
      return false;
    }
    const call = macro.parameters ? this.takeArguments(macro, input) : { values: [], end: name.end };
    if (!call) return false;
    const use = name.macro && call.end <= name.macro.end ? name.macro : this.useOf(name, call.end);
    const replacement = this.substitute(macro, call.values, use, nesting);
    this.checkRoomFor(replacement.length + 1);
    this.budget -= replacement.length + 1;
    this.active.add(macro.name);
    input.push({ kind: 'end', name: macro.name });
    for (const token of replacement.reverse()) input.push(token);
    return true;
  }

  private useOf(name: Token, end: number): MacroUse {
    return { name: name.macro?.name ?? name.text, start: name.macro?.start ?? name.start, end };
  }

  private takeArguments(macro: Macro, input: Input): { values: Token[][]; end: number } | undefined {
    if (input.findLast((next): next is Token => next.kind !== 'end')?.text !== '(') return undefined;
    this.take(input);
    let value: Token[] = [];
    const values = [value];
    let depth = 0;
    for (let token = this.take(input); token; token = this.take(input)) {
      this.spend(1);
      if (token.text === ')' && depth === 0) return { values, end: token.end };
      if (token.text === '(' || token.text === ')') depth += bracketStep(token);
      const isInRest = macro.isVariadic && values.length === macro.parameters?.length;
      if (token.text === ',' && depth === 0 && !isInRest) values.push((value = []));
      else value.push(token);
    }
    throw new SyntaxError(`the call of ${macro.name} is not closed`);
  }

  private substitute(macro: Macro, values: readonly Token[][], use: MacroUse, nesting: number): Token[] {
    const { body, parameters = [] } = macro;
    this.spend(body.length);
    const own = (kind: Token['kind'], text: string): Token => makeToken(kind, text, use.start, use.end, use);
    const adopt = (token: Token): Token => {
      if (token.macro === use) return token;
      const adopted = isFromMacroBody(token)
        ? own(token.kind, token.text)
        : makeToken(token.kind, token.text, token.start, token.end, use);
      if (this.painted.has(token)) this.painted.add(adopted);
      return adopted;
    };
    const expanded: Token[][] = [];
    const output: Token[] = [];
    const skipped = new Set<number>();
    /** Whether the left operand of a coming `##` was an empty argument. */
    let lastWasEmpty = false;
    for (let index = 0; index < body.length; index++) {
      const token = body[index];
      if (!token || token.text === '##' || skipped.has(index)) continue;
      if (token.text === '__VA_OPT__') {
        const close = closingIndex(body, ++index);
        if (values[parameters.length - 1]?.length) skipped.add(close);
        else index = close;
        continue;
      }
      const isPasted = body[index - 1]?.text === '##';
      const parameter = token.kind === 'word' ? parameters.indexOf(token.text) : -1;
      let pieces: Token[];
      if (token.text === '#' && macro.parameters) {
        const value = values[parameters.indexOf(body[++index]?.text ?? '')] ?? [];
        for (const { text } of value) this.spend(text.length);
        pieces = [own('string', JSON.stringify(value.map(({ text }) => text).join('')))];
      } else if (parameter < 0) pieces = [own(token.kind, token.text)];
      else if (isPasted || body[index + 1]?.text === '##') pieces = (values[parameter] ?? []).map(adopt);
      else pieces = expanded[parameter] ??= this.expand((values[parameter] ?? []).map(adopt), nesting + 1);

      const left: Token | undefined = isPasted && !lastWasEmpty ? output.at(-1) : undefined;
      const [right] = pieces;
      lastWasEmpty = !right && !left;
      if (left?.text === ',' && !right) output.pop();
      else if (left && right && left.text !== ',') {
        output.pop();
        this.spend(left.text.length + right.text.length);
        const joined = tokenizeDirective(left.text + right.text, 0).map(({ kind, text }) => own(kind, text));
        pieces = [...joined, ...pieces.slice(1)];
      }
      this.checkRoomFor(output.length + pieces.length);
      for (const piece of pieces) output.push(piece);
    }
    return output;
  }
}
