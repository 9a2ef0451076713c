import { operandsOf, readDirective } from './directive';
import { integerValue } from './literals';
import type { Switches } from './switches';
import { closingIndex, spell, splitTokens, type Token } from './token';

/** An `#if` condition as Boolean logic over atoms: macro names, and comparisons taken as they are spelled. */
export type Condition =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'atom'; readonly name: string }
  | { readonly kind: 'not'; readonly operand: Condition }
  | { readonly kind: 'all' | 'any'; readonly operands: readonly Condition[] };

/** The truth of the atoms that have been decided. */
export type Assumptions = Map<string, boolean>;

const ALWAYS: Condition = { kind: 'constant', value: true };
/** What is deeper or longer than this is taken as one atom. */
const MAX_NESTING = 64;
const MAX_TOKENS = 4096;

/** Platforms whose arms are analysed, but lose to the POSIX arm where one definition of a name must be chosen. */
const FOREIGN_PLATFORM =
  /^_*(?:WIN(?:32|64|DOWS)\w*|MSC_VER|MINGW\w*|MSDOS|DJGPP|VMS|OS2|EMX|AMIGA\w*|BORLANDC|WATCOMC|\w*WINSOCK\w*)_*$/;

/** Macros that switch on a file's own test driver, its debugging or the generator of its tables. */
const SELF_TEST = /TEST|DEMO|STAND_?ALONE|(?:^|_)MAIN$|(?<!N|NO_)DEBUG|TRACE$|^GEN_|^MAKE[A-Z]/;

export function conditionOf(directive: Token): Condition {
  const { name } = readDirective(directive);
  if (name === 'else') return ALWAYS;
  const operands = operandsOf(directive);
  if (name.endsWith('ndef')) return { kind: 'not', operand: parse(operands.slice(0, 1), 0) };
  return parse(name.endsWith('def') ? operands.slice(0, 1) : operands, 0);
}

function parse(tokens: readonly Token[], nesting: number): Condition {
  const [first] = tokens;
  if (nesting > MAX_NESTING || tokens.length > MAX_TOKENS) return { kind: 'atom', name: spell(tokens) };
  if (tokens.length > 2) {
    for (const [operator, kind] of [
      ['||', 'any'],
      ['&&', 'all'],
    ] as const) {
      const parts = splitTokens(tokens, operator);
      if (parts.length > 1) return { kind, operands: parts.map((part) => parse(part, nesting + 1)) };
    }
  }
  if (first?.text === '!') return { kind: 'not', operand: parse(tokens.slice(1), nesting + 1) };
  if (first?.text === 'defined') return parse(tokens.slice(1), nesting + 1);
  if (first?.text === '(' && closingIndex(tokens, 0) === tokens.length - 1)
    return parse(tokens.slice(1, -1), nesting + 1);
  if (tokens.length === 1 && first?.kind === 'number')
    return { kind: 'constant', value: integerValue(first.text) !== 0 };
  if (first?.text === '__cplusplus') return { kind: 'constant', value: false };
  return { kind: 'atom', name: spell(tokens) };
}

/** The condition's truth, or undefined if it rests on an atom that `truthOf` leaves open. */
export function evaluate(condition: Condition, truthOf: (atom: string) => boolean | undefined): boolean | undefined {
  switch (condition.kind) {
    case 'constant':
      return condition.value;
    case 'atom':
      return truthOf(condition.name);
    case 'not': {
      const value = evaluate(condition.operand, truthOf);
      return value === undefined ? undefined : !value;
    }
    default: {
      const decisive = condition.kind === 'any';
      const values = condition.operands.map((operand) => evaluate(operand, truthOf));
      if (values.includes(decisive)) return decisive;
      return values.includes(undefined) ? undefined : !decisive;
    }
  }
}

export function truthEverywhere(condition: Condition): boolean | undefined {
  return evaluate(condition, () => undefined);
}

export function truthOnPosix(condition: Condition): boolean | undefined {
  return evaluate(condition, (atom) => (FOREIGN_PLATFORM.test(atom) ? false : undefined));
}

export function truthOutsideTests(condition: Condition, switches?: Switches): boolean | undefined {
  return evaluate(condition, (atom) => (SELF_TEST.test(atom) ? false : switches?.truthOf(atom)));
}

/** Decides open atoms so that the condition is `wanted`. On failure, `assumptions` is left as it was. */
export function assume(condition: Condition, wanted: boolean, assumptions: Assumptions): boolean {
  return decide(condition, wanted, assumptions, []);
}

/** `decided` lists the atoms in the order of their deciding, so that a failed attempt can be taken back. */
function decide(condition: Condition, wanted: boolean, assumptions: Assumptions, decided: string[]): boolean {
  const known = evaluate(condition, (atom) => assumptions.get(atom));
  if (known !== undefined) return known === wanted;
  switch (condition.kind) {
    case 'constant':
      return condition.value === wanted;
    case 'atom':
      assumptions.set(condition.name, wanted);
      decided.push(condition.name);
      return true;
    case 'not':
      return decide(condition.operand, !wanted, assumptions, decided);
    default: {
      const decideOne = (operand: Condition): boolean => decide(operand, wanted, assumptions, decided);
      if ((condition.kind === 'any') === wanted) return condition.operands.some(decideOne);
      const before = decided.length;
      if (condition.operands.every(decideOne)) return true;
      for (const atom of decided.splice(before)) assumptions.delete(atom);
      return false;
    }
  }
}
