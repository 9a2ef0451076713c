import type { CType } from './ast';
import { tokenize } from './lexer';
import { typesDeclaredIn } from './signature';
import { splitTokens } from './token';

/** A member's type, given the text between its struct's braces. Undefined where `#if` or a nested type obscures it. */
export function memberTypeIn(members: string, field: string): CType | undefined {
  const tokens = tokenize(members, 0, members.length).filter(({ kind }) => kind !== 'directive');
  const [declaration, ...others] = splitTokens(tokens, ';').filter((part) => part.some(({ text }) => text === field));
  if (!declaration || others.length > 0 || declaration.some(({ text }) => text === '{' || text === '('))
    return undefined;
  return typesDeclaredIn([declaration]).get(field);
}
