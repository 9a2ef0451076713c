import { bracketStep, closingIndex, type Token, tokenAt } from './token';
import { isIdentifier, isUpperCaseName } from './words';

/** Adds the comma that an unseen macro brings with it in an initialiser, as in `= { COMMON_OPTIONS { "all" } }`. */
export function repairLists(tokens: readonly Token[]): Token[] {
  const output: Token[] = [];
  /** For each open bracket, whether it holds the items of an initialiser. */
  const brackets: boolean[] = [];
  const itemEnds = new Set<number>();
  tokens.forEach((token, index) => {
    const previous = output.at(-1)?.text;
    const startsItem = brackets.at(-1) === true && (previous === '{' || previous === ',');
    if (startsItem && token.kind === 'word' && isUpperCaseName(token.text)) {
      const last = tokens[index + 1]?.text === '(' ? closingIndex(tokens, index + 1) : index;
      if (tokens[last + 1]?.text === '{' || isIdentifier(tokens[last + 1])) itemEnds.add(last);
    }
    const step = bracketStep(token);
    if (step > 0) brackets.push(token.text === '{' && (previous === '=' || startsItem));
    else if (step < 0) brackets.pop();
    output.push(token);
    if (itemEnds.has(index)) output.push(tokenAt(token, 'punctuator', ','));
  });
  return output;
}
