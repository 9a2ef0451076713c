import { tokenize } from '../../syntax/lexer';
import type { FunctionOutline } from '../../syntax/outline';
import { bracketStep, type Token } from '../../syntax/token';
import type { FileEditContext } from '../edit-context';

const MAX_FUNCTIONS_READ = 40;
const STARTS_STATEMENT = /^(?:(?:if|else|for|while|do|switch|return|goto|case)\b|[a-z_]\w* (?:\( [^*]|=|->))/;
const STARTS_DECLARATION = /^[A-Za-z_]\w* (?:\* )*[A-Za-z_]/;
const HAS_NO_INITIALIZER = /^(?:\w+ )+(?:\* )*\w+ [;,]/;

/**
 * Whether the file keeps declarations ahead of statements, as C89 demands. A file shows that by declaring a variable
 * before it has a value, and never declaring one after a statement.
 */
export function keepsDeclarationsFirst({ text, outline }: FileEditContext, source: FunctionOutline): boolean {
  let declaresAhead = false;
  for (const { body } of new Set([source, ...outline.functions.slice(0, MAX_FUNCTIONS_READ)])) {
    for (const { words, followsStatement } of declarationsIn(tokenize(text, body.start, body.end))) {
      if (followsStatement) return false;
      declaresAhead ||= HAS_NO_INITIALIZER.test(words);
    }
  }
  return declaresAhead;
}

/** Told by their first words, since most of a file's functions are never parsed. */
function* declarationsIn(all: readonly Token[]): Generator<{ words: string; followsStatement: boolean }> {
  const tokens = all.filter(({ kind }) => kind !== 'directive');
  const brackets: { isBlock: boolean; hasStatement: boolean }[] = [];
  for (const [index, token] of tokens.entries()) {
    const step = bracketStep(token);
    if (step > 0) brackets.push({ isBlock: token.text === '{', hasStatement: false });
    else if (step < 0) brackets.pop();
    const block = brackets.at(-1);
    if (!block?.isBlock || !['{', '}', ';'].includes(token.text)) continue;
    const words = tokens
      .slice(index + 1, index + 7)
      .map(({ text }) => text)
      .join(' ');
    if (STARTS_STATEMENT.test(words)) block.hasStatement = true;
    else if (STARTS_DECLARATION.test(words)) yield { words, followsStatement: block.hasStatement };
  }
}
