import type { CType, Parameter, Signature } from './ast';
import { stripAttributes } from './attributes';
import { findFunctionHead, findVariableName } from './declarator-name';
import { closingIndex, spell, splitTokens, type Token } from './token';
import { looksLikeAttribute, QUALIFIERS, TAG_KEYWORDS, TYPE_KEYWORDS } from './words';

const NO_RETURN = /no_?return|\b__dead\b/i;
const MUST_USE = /(?<!no_?)warn_?unused|nodiscard|must_?(?:check|use)|\b__wur\b/i;
const DESTRUCTOR = /\b_*destructor_*\b/;
const IMPLICIT_INT: CType = { base: 'int', pointers: 0, isArray: false };

/** The type that specifiers and stars spell, past any attribute macros among them. */
export function typeFromTokens(tokens: readonly Token[]): CType {
  const words = tokens.filter((token) => token.kind === 'word' && !QUALIFIERS.has(token.text)).map(({ text }) => text);
  const tag = words.findLastIndex((word) => TAG_KEYWORDS.has(word));
  const builtIn = words.filter((word) => TYPE_KEYWORDS.has(word));
  const named = words.findLast((word) => !looksLikeAttribute(word)) ?? words.at(-1) ?? 'int';
  return {
    base: tag >= 0 ? words.slice(tag, tag + 2).join(' ') : builtIn.length > 0 ? builtIn.join(' ') : named,
    pointers: tokens.filter((token) => token.text === '*').length,
    isArray: false,
  };
}

/** Reads a function's header or prototype, whose macros are already expanded. */
export function readSignature(header: readonly Token[]): Signature {
  const { tokens, attributes } = stripAttributes(header);
  const [declaration = [], ...laterDeclarations] = splitTokens(tokens, ';');
  const { name, open } = findFunctionHead(declaration) ?? { name: 0, open: declaration.length };
  const close = closingIndex(declaration, open);
  const before = declaration.slice(0, name);
  const after = declaration.slice(close + 1);
  const listed = splitTokens(declaration.slice(open + 1, close), ',').filter(
    (part) => !/^(?:void)?$/.test(spell(part)),
  );
  const declared = listed.filter((part) => part[0]?.text !== '...');
  const oldStyle = laterDeclarations.length > 0 ? typesDeclaredIn([after, ...laterDeclarations]) : undefined;
  const marks = `${[...attributes.values()].join(' ')} ${spell(before)} ${spell(after)}`;
  return {
    returnType: typeFromTokens(before.slice(before.findLastIndex((token) => token.text === ')') + 1)),
    parameters: declared.map((part) =>
      oldStyle ? { name: spell(part), type: oldStyle.get(spell(part)) ?? IMPLICIT_INT } : readParameter(part),
    ),
    isVariadic: declared.length < listed.length,
    isNoReturn: NO_RETURN.test(marks),
    runsAtExit: DESTRUCTOR.test([...attributes.values()].join(' ')),
    mustUseResult: MUST_USE.test(marks),
  };
}

/** Reads the declaration of one parameter or variable. */
export function readParameter(tokens: readonly Token[]): Parameter {
  const index = findVariableName(tokens);
  // `int compare(int, int)` is a pointer to a function, as a parameter.
  const callback = index <= 0 ? findFunctionHead(tokens)?.name : undefined;
  if (callback)
    return { name: tokens[callback]?.text, type: { ...typeFromTokens(tokens.slice(0, callback)), pointers: 1 } };
  if (index <= 0) return { name: undefined, type: typeFromTokens(tokens) };
  const type = typeFromTokens(tokens.slice(0, index));
  const decays = tokens[index + 1]?.text === '[';
  return { name: tokens[index]?.text, type: decays ? { ...type, pointers: type.pointers + 1 } : type };
}

/** The types of the names in declarations such as `size_t length, *lengths`. An array counts as a pointer. */
export function typesDeclaredIn(declarations: readonly (readonly Token[])[]): Map<string | undefined, CType> {
  const types = new Map<string | undefined, CType>();
  for (const declaration of declarations) {
    const [first = [], ...others] = splitTokens(declaration, ',');
    const specifiers = first.slice(0, findVariableName(first)).filter((token) => token.kind === 'word');
    for (const declarator of [first, ...others.map((other) => [...specifiers, ...other])]) {
      const { name, type } = readParameter(declarator);
      types.set(name, type);
    }
  }
  return types;
}
