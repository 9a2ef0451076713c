import { tokenize } from '../../syntax/lexer';
import type { FileContext } from '../rule';

/** The words of each variable outside all functions whose declaration or initialiser has this name in it. */
export function globalsNaming({ outline, text }: FileContext, name: string): string[][] {
  return [...outline.declarations.values()]
    .flat()
    .filter(({ kind, start, end }) => kind === 'variable' && text.slice(start, end).includes(name))
    .map(({ start, end }) => tokenize(text, start, end).map((token) => token.text))
    .filter((words) => words.includes(name));
}
