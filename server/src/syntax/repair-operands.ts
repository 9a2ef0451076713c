import { bracketStep, closingIndex, makeToken, spell, type Token, tokenAt } from './token';
import { isIdentifier, isMacroName, isUpperCaseName, startsType, STATEMENT_KEYWORDS, wordSet } from './words';

/** The callee that stands for inline assembly and `_Generic`: unknown code, given the variables that it names. */
export const UNKNOWN_CODE = '<unknown>';
export const COMPUTED_LABEL = '<computed>';

const MAX_LOOKAHEAD = 40;
const MAX_LOOKBEHIND = 200;
const ASSEMBLY = wordSet('asm __asm__ __asm _asm');
const ASSEMBLY_QUALIFIERS = wordSet('volatile goto');
const TYPE_OPERATORS = wordSet('typeof __typeof__ __typeof typeof_unqual _Atomic _BitInt');
const SIZE_OPERATORS = wordSet('sizeof _Alignof alignof __alignof__ __alignof offsetof __builtin_offsetof');
const COMPILE_TIME_OPERATORS = wordSet('_Generic __builtin_types_compatible_p __builtin_constant_p');
const OPERAND_ENDS = wordSet(') ] } ++ --');
const CONTINUATIONS = wordSet(', && || | +');
/** Or another such macro. A declarator follows `static LIST_HEAD(, item)`. */
const OPERAND_FOLLOWERS = /^(?:[,;)+|]|&&|\|\||[A-Z_]+)$/;
const OPERAND_STARTS = wordSet('( * & - + ! ~ ++ -- &&');

/** Rewrites the operands that the grammar lacks, or that only a macro could take, into ones that it parses. */
export function repairOperands(tokens: readonly Token[]): Token[] {
  const output: Token[] = [];
  /** For each open bracket, whether it holds a call's arguments. */
  const brackets: boolean[] = [];
  for (let index = 0; index < tokens.length;) {
    const previous = tokens[index - 1]?.text;
    const startsArgument = brackets.at(-1) === true && (previous === '(' || previous === ',');
    const next =
      (startsArgument ? repairArgument(tokens, index, output) : undefined) ?? repairAt(tokens, index, output);
    const token = tokens[index];
    if (next === undefined && token) {
      const step = bracketStep(token);
      if (step > 0)
        brackets.push(token.text === '(' && isIdentifier(tokens[index - 1]) && !precedesVoidCast(tokens, index - 1));
      else if (step < 0) brackets.pop();
      output.push(token);
    }
    index = next ?? index + 1;
  }
  return output;
}

/** Whether the `(void)` after a macro's name casts a call, as in `BEGIN_BLOCKING (void)f();`, and is no argument. */
export function precedesVoidCast(tokens: readonly Token[], name: number): boolean {
  if (tokens[name + 2]?.text !== 'void' || tokens[name + 1]?.text !== '(' || tokens[name + 3]?.text !== ')')
    return false;
  const callee = tokens[name + 4]?.text === '!' ? name + 5 : name + 4;
  return isMacroName(tokens[name]?.text ?? '') && isIdentifier(tokens[callee]) && tokens[callee + 1]?.text === '(';
}

function merge(tokens: readonly Token[], from: number, to: number, kind: Token['kind'], text: string): Token[] {
  const [first, last] = [tokens[from], tokens[Math.min(to, tokens.length) - 1]];
  if (!first || !last) return [];
  if (first.macro === last.macro)
    return [makeToken(kind, text, first.start, Math.max(first.end, last.end), first.macro)];
  return [makeToken(kind, text, first.macro?.start ?? first.start, last.macro?.end ?? last.end)];
}

/** Each repair appends to `output` and gives the index to go on from, or gives undefined if it does not apply. */
function repairAt(tokens: readonly Token[], index: number, output: Token[]): number | undefined {
  const token = tokens[index];
  if (!token) return undefined;
  const next = tokens[index + 1];
  const collapse = (end: number, kind: Token['kind']): number => {
    output.push(...merge(tokens, index, end, kind, spell(tokens.slice(index, end))));
    return end;
  };
  if (token.kind === 'string') return repairString(tokens, index, output);
  if (token.text === '&&' && isIdentifier(next) && !endsOperand(tokens[index - 1]))
    return collapse(index + 2, 'opaque');
  if (token.text === '...' && next?.text !== ')') return repairRange(tokens, index, output);
  if (token.kind !== 'word') return undefined;
  if (token.text === 'goto' && next?.text === '*') {
    output.push(token, tokenAt(next, 'word', COMPUTED_LABEL));
    return indexOfNext(tokens, index, ';');
  }
  if (token.text === '__leave') {
    output.push(tokenAt(token, 'word', 'break'));
    return index + 1;
  }
  if (ASSEMBLY.has(token.text)) return repairAssembly(tokens, index, output);
  if (takesBareTranslation(tokens, index)) {
    output.push(token);
    return index + 2;
  }
  if (next?.text !== '(') return undefined;
  if (continuesOperand(tokens, index)) return closingIndex(tokens, index + 1) + 1;
  if (TYPE_OPERATORS.has(token.text)) return collapse(closingIndex(tokens, index + 1) + 1, 'word');
  if (!SIZE_OPERATORS.has(token.text) && !COMPILE_TIME_OPERATORS.has(token.text)) return undefined;
  return collapse(closingIndex(tokens, index + 1) + 1, 'opaque');
}

/** In `report _("text")`, the macro brings the call's parentheses. */
function takesBareTranslation(tokens: readonly Token[], callee: number): boolean {
  return (
    tokens[callee + 1]?.text === '_' &&
    tokens[callee + 3]?.kind === 'string' &&
    isIdentifier(tokens[callee]) &&
    !isUpperCaseName(tokens[callee]?.text ?? '')
  );
}

/** An unseen macro that adds to what is before it in some builds, as in `f(a IF_COLOUR(, palette))`. */
function continuesOperand(tokens: readonly Token[], name: number): boolean {
  const previous = tokens[name - 1];
  return (
    CONTINUATIONS.has(tokens[name + 2]?.text ?? '') &&
    isUpperCaseName(tokens[name]?.text ?? '') &&
    (previous?.text === ')' || previous?.kind === 'number' || isIdentifier(previous)) &&
    OPERAND_FOLLOWERS.test(tokens[closingIndex(tokens, name + 1) + 1]?.text ?? '')
  );
}

function endsOperand(token: Token | undefined): boolean {
  if (!token) return false;
  return token.kind === 'punctuator' ? OPERAND_ENDS.has(token.text) : !STATEMENT_KEYWORDS.has(token.text);
}

function indexOfNext(tokens: readonly Token[], from: number, ...texts: string[]): number {
  let index = from;
  while (index < tokens.length && !texts.includes(tokens[index]?.text ?? ''))
    index = bracketStep(tokens[index]) > 0 ? closingIndex(tokens, index) + 1 : index + 1;
  return index;
}

/** Looks only so far back, as in broken code each search could otherwise run to the function's start. */
function indexOfRecent(tokens: readonly Token[], ...texts: string[]): number {
  for (let index = tokens.length - 1; index >= Math.max(0, tokens.length - MAX_LOOKBEHIND); index--)
    if (texts.includes(tokens[index]?.text ?? '')) return index;
  return -1;
}

/** Joins adjacent literals, and the macros pasted between them, such as `"%" PRIu64 "\n"`. */
function repairString(tokens: readonly Token[], start: number, output: Token[]): number {
  while (isIdentifier(output.at(-1))) output.pop();
  dropPrefixMacroCall(output);
  let content = '';
  let end = start;
  for (let token = tokens[end]; token && (token.kind === 'string' || isIdentifier(token)); token = tokens[++end]) {
    if (token.kind === 'string') content += token.text.slice(1, -1);
    else if (tokens[end + 1]?.text === '(') end = closingIndex(tokens, end + 1);
    else if (/^(?:PRI|SCN)/.test(token.text)) content += 'd';
    else if (token.text.includes('VERSION')) content += ' version';
  }
  output.push(...merge(tokens, start, end, 'string', `"${content}"`));
  return end;
}

function dropPrefixMacroCall(output: Token[]): void {
  if (output.at(-1)?.text !== ')') return;
  const open = indexOfRecent(output, '(');
  if (isIdentifier(output[open - 1]) && closingIndex(output, open) === output.length - 1) output.length = open - 1;
}

/** `case 1 ... 9:` and `[0 ... 9] =` become one unknown value. */
function repairRange(tokens: readonly Token[], dots: number, output: Token[]): number {
  const opener = indexOfRecent(output, 'case', '[');
  if (opener >= 0) output.length = opener + 1;
  output.push(...merge(tokens, dots, dots + 1, 'opaque', '...'));
  return indexOfNext(tokens, dots, ':', ']');
}

function repairAssembly(tokens: readonly Token[], start: number, output: Token[]): number | undefined {
  let open = start + 1;
  while (ASSEMBLY_QUALIFIERS.has(tokens[open]?.text ?? '')) open++;
  const keyword = tokens[start];
  if (!keyword || bracketStep(tokens[open]) <= 0) return undefined;
  const close = closingIndex(tokens, open);
  const previous = output.at(-1);
  const namesRegister = previous !== undefined && isIdentifier(previous);
  if (namesRegister) return close + 1;
  const made = (text: string): Token => tokenAt(keyword, 'punctuator', text);
  const operands = tokens
    .slice(open, close)
    .filter((token, at, all) => isIdentifier(token) && all[at - 1]?.text === '(');
  output.push(tokenAt(keyword, 'word', UNKNOWN_CODE), made('('));
  for (const token of operands.flatMap((operand) => [made(','), made('&'), operand]).slice(1)) output.push(token);
  output.push(made(')'));
  if (tokens[open]?.text === '{') output.push(made(';'));
  return close + 1;
}

/** An argument that is a type, an operator, a statement or nothing becomes one unknown value. */
function repairArgument(tokens: readonly Token[], start: number, output: Token[]): number | undefined {
  const first = tokens[start];
  if (!first || output.at(-1)?.kind === 'opaque') return undefined;
  if (first.text === ',' || (first.text === ')' && tokens[start - 1]?.text === ',')) {
    output.push(tokenAt(first, 'opaque', ''));
    return start;
  }
  // A macro such as libev's `EV_A_` stands for an argument and its comma, or for nothing.
  if (
    /^[A-Z]\w*_$/.test(first.text) &&
    isIdentifier(tokens[start + 1]) &&
    /^[,)]$/.test(tokens[start + 2]?.text ?? '')
  ) {
    output.push(first, tokenAt(first, 'punctuator', ','));
    return start + 1;
  }
  if (first.text === ')' || (isExpression(tokens, start) && !endsInSemicolon(tokens, start))) return undefined;
  const end = indexOfNext(tokens, start, ',', ')');
  // A name parses in a local prototype's parameters as well as in a macro's arguments.
  output.push(...merge(tokens, start, end, 'word', `<${spell(tokens.slice(start, end))}>`));
  return end;
}

function isExpression(tokens: readonly Token[], start: number): boolean {
  const [first, second] = [tokens[start], tokens[start + 1]];
  if (!first || startsType(first) || STATEMENT_KEYWORDS.has(first.text)) return false;
  if (first.kind === 'punctuator')
    return OPERAND_STARTS.has(first.text) && second?.text !== ',' && second?.text !== ')';
  if (first.kind !== 'word' || first.text === 'sizeof') return true;
  if (second?.kind === 'word') return isUpperCaseName(first.text) && tokens[start + 2]?.kind === 'string';
  let after = start + 1;
  while (tokens[after]?.text === '*' || tokens[after]?.text === 'const') after++;
  return after === start + 1 || (tokens[after]?.text !== ',' && tokens[after]?.text !== ')');
}

/** Looks only a short way ahead, so that nested calls stay linear. */
function endsInSemicolon(tokens: readonly Token[], start: number): boolean {
  let depth = 0;
  for (let index = start; index < start + MAX_LOOKAHEAD && depth >= 0; index++) {
    const token = tokens[index];
    if (depth === 0 && (token?.text === ';' || token?.text === ',')) return token.text === ';';
    depth += bracketStep(token);
  }
  return false;
}
