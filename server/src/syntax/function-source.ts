import type { Block, Signature } from './ast';
import { stripAttributes } from './attributes';
import { expandMacros, type MacroLookup } from './expand';
import { checkBracketDepth, MAX_BODY_TOKENS } from './extent';
import { tokenize } from './lexer';
import { LimitError } from './limit-error';
import { lowerBody } from './lower';
import { UNREAD } from './mentions';
import type { FunctionOutline } from './outline';
import type { CParser } from './parser';
import { repairLists } from './repair-lists';
import { repairOperands } from './repair-operands';
import { repairStatements } from './repair-statements';
import { readSignature } from './signature';
import type { Token } from './token';
import { variantsOf } from './variants';
import { isStandardTypedef } from './words';

/** What a function's file and its headers say about names. */
export interface Preprocessing {
  readonly macro: MacroLookup;
  isTypeName(name: string): boolean;
}

export interface Unreadable {
  readonly cause: 'syntax' | 'limit';
  readonly reason: string;
  readonly offset: number;
}

/** One body for each `#if` variant that could be read. If none could, or one is past a limit, why not. */
export type ParsedFunction = { readonly bodies: readonly Block[]; readonly isComplete: boolean } | Unreadable;

const NO_MACROS: MacroLookup = () => undefined;
/** A prototype with no macro in it reads the same in every file that includes it. */
const plainSignatures = new WeakMap<readonly Token[], Signature>();

/** Reads a header or prototype through its macros, or as written if they cannot be expanded. */
export function signatureOf(header: readonly Token[], name: string, { macro }: Preprocessing): Signature {
  const lookup: MacroLookup = (word) => (word === name ? undefined : macro(word));
  if (header.some(({ kind, text }) => kind === 'word' && lookup(text)))
    return readSignature(expandOrKeep(header, lookup));
  let signature = plainSignatures.get(header);
  if (!signature) plainSignatures.set(header, (signature = readSignature(header)));
  return signature;
}

/** The tokens of every `#if` variant of the body, macros expanded: enough to tell which names it mentions. */
export function bodyTokens(text: string, definition: FunctionOutline, { macro }: Preprocessing): Token[] {
  const written = writtenTokens(text, definition);
  if (!written) return [UNREAD];
  const variants = variantsOf(written);
  const [only] = variants;
  return only && variants.length === 1
    ? expandOrKeep(only, macro)
    : variants.flatMap((tokens) => expandOrKeep(tokens, macro));
}

/** Undefined if there are too many. */
function writtenTokens(text: string, { body }: FunctionOutline): Token[] | undefined {
  const tokens = tokenize(text, body.start, body.end, MAX_BODY_TOKENS + 1);
  return tokens.length > MAX_BODY_TOKENS ? undefined : tokens;
}

function expandOrKeep(tokens: readonly Token[], lookup: MacroLookup): Token[] {
  try {
    return expandMacros(tokens, lookup);
  } catch (error) {
    if (!(error instanceof LimitError || error instanceof SyntaxError)) throw error;
    // The fault may lie in a macro that the function itself defines.
    const kept =
      lookup === NO_MACROS ? tokens.filter(({ kind }) => kind !== 'directive') : expandOrKeep(tokens, NO_MACROS);
    return error instanceof LimitError ? [...kept, UNREAD] : kept;
  }
}

export function parseFunction(
  parser: CParser,
  text: string,
  definition: FunctionOutline,
  names: Preprocessing,
): ParsedFunction {
  const offset = definition.body.start;
  if (definition.isBroken) return { cause: 'syntax', reason: 'its braces do not pair up', offset };
  const written = writtenTokens(text, definition);
  if (!written) return { cause: 'limit', reason: `it is longer than ${MAX_BODY_TOKENS} tokens`, offset };
  const bodies: Block[] = [];
  let failure: Unreadable | undefined;
  for (const tokens of variantsOf(written)) {
    const expanded = parseVariant(parser, text, tokens, names.macro, names);
    if (!('cause' in expanded)) bodies.push(expanded);
    else if (expanded.cause === 'limit') return expanded;
    else {
      // The wrong one of several definitions may have been expanded. As unknown calls, macros lead to no claim.
      const unexpanded = parseVariant(parser, text, tokens, NO_MACROS, names);
      if ('cause' in unexpanded) failure ??= expanded;
      else bodies.push(unexpanded);
    }
  }
  return failure && bodies.length === 0 ? failure : { bodies, isComplete: !failure };
}

function parseVariant(
  parser: CParser,
  text: string,
  source: readonly Token[],
  macros: MacroLookup,
  names: Preprocessing,
): Block | Unreadable {
  const offset = source[0]?.start ?? 0;
  try {
    const expanded = expandMacros(source, macros);
    checkBracketDepth(expanded);
    const { tokens: plain, attributes } = stripAttributes(expanded);
    const tokens = repairStatements({ tokens: repairLists(repairOperands(plain)), attributes }, text);
    const result = parser.parseBlock(tokens, (name) => isStandardTypedef(name) || names.isTypeName(name));
    if ('block' in result) return lowerBody(result.block, { tokens, attributes });
    const culprit = result.errorAt;
    const near = culprit ? ` near \`${culprit.macro?.name ?? culprit.text.slice(0, 40)}\`` : '';
    return { cause: 'syntax', reason: `syntax error${near}`, offset: culprit?.start ?? offset };
  } catch (error) {
    if (error instanceof LimitError) return { cause: 'limit', reason: error.message, offset };
    if (error instanceof SyntaxError) return { cause: 'syntax', reason: error.message, offset };
    throw error;
  }
}
