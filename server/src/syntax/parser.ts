import { Language, Parser, type Tree, type TreeCursor } from 'web-tree-sitter';
import { LimitError } from './limit-error';
import type { Token } from './token';
import { isUpperCaseName, KEYWORDS, wordSet } from './words';

/** Everything above the parser recurses over the tree. `else if` chains do not count. */
const MAX_NESTING = 1000;

/** tree-sitter reports its progress every hundred steps. Most functions are done before this many reports. */
const REPORTS_BETWEEN_PROBES = 100;
const RECOVERY_MESSAGE = /^(?:recover_|skip_token)/;

const LEAF_TYPES = wordSet(
  'identifier number_literal primitive_type type_identifier field_identifier statement_identifier',
);

/** A named node of tree-sitter's tree, copied out of WebAssembly. It covers the tokens `first` to `last`. */
export interface RawNode {
  readonly type: string;
  readonly first: number;
  last: number;
  readonly children: RawNode[];
}

export type ParseResult = { readonly block: RawNode } | { readonly errorAt: Token | undefined };

export interface CParser {
  /** Parses a function's body. `isCastType` tells `(name)(x)` the cast from `(name)(x)` the call. */
  parseBlock(tokens: readonly Token[], isCastType: (name: string) => boolean): ParseResult;
}

export async function loadParser(wasm: { runtime: Uint8Array; grammar: Uint8Array }): Promise<CParser> {
  await Parser.init({ wasmBinary: wasm.runtime });
  return new TreeSitterParser(await Language.load(wasm.grammar));
}

const BEFORE_AN_OPERAND = wordSet('return case else');

/**
 * tree-sitter sees only the shape of the code: every name is `x` and every literal is `0`. That parses faster,
 * and makes each leaf of its tree exactly one token, so the walk need not ask for positions or text.
 */
function shapeOf(tokens: readonly Token[], isCastType: (name: string) => boolean): string[] {
  return tokens.map((token, index) => {
    if (token.kind === 'punctuator') return token.text;
    if (token.kind !== 'word') return '0';
    if (KEYWORDS.has(token.text)) return token.text;
    const standsAlone = tokens[index - 1]?.text === '(' && tokens[index + 1]?.text === ')';
    const beforeParenthesis = tokens[index - 2];
    const mayBeCast =
      standsAlone && (beforeParenthesis?.kind === 'punctuator' || BEFORE_AN_OPERAND.has(beforeParenthesis?.text ?? ''));
    return mayBeCast && (isCastType(token.text) || looksLikeCast(tokens, index)) ? 'int' : 'x';
  });
}

/**
 * `(gssize)-1` and `(gpointer)&fd`. Only macros put parentheses round a variable, and only a sign clings to its
 * operand.
 */
function looksLikeCast(tokens: readonly Token[], index: number): boolean {
  const [name, sign, operand] = [tokens[index], tokens[index + 2], tokens[index + 3]];
  if (!name || !sign || !operand) return false;
  if (sign.text === '-' && /_t$/i.test(name.text)) return true;
  const mayBeArgument = /^[)\]]$/.test(tokens[index - 2]?.text ?? '');
  if (mayBeArgument || name.macro || sign.macro || sign.end !== operand.start) return false;
  return sign.text === '-'
    ? operand.text === '1'
    : (sign.text === '&' || sign.text === '*') && operand.kind === 'word' && !isUpperCaseName(operand.text);
}

class TreeSitterParser implements CParser {
  private readonly parser = new Parser();
  /** By node type id. Undefined for punctuation and keywords. */
  private readonly namedTypes: (string | undefined)[];
  private readonly isLeaf: boolean[];

  constructor(language: Language) {
    this.parser.setLanguage(language);
    this.namedTypes = Array.from(language.types, (type, id) => (language.nodeTypeIsNamed(id) ? type : undefined));
    this.isLeaf = this.namedTypes.map((type) => type === undefined || LEAF_TYPES.has(type));
  }

  parseBlock(tokens: readonly Token[], isCastType: (name: string) => boolean): ParseResult {
    const shape = shapeOf(tokens, isCastType);
    const tree = this.parseUntilError(shape.join(' '));
    if (typeof tree === 'number') return { errorAt: tokens[tokenIndexAt(shape, tree)] };
    const cursor = tree.walk();
    try {
      if (tree.rootNode.hasError) return { errorAt: tokens[tokenIndexAt(shape, firstErrorOffset(cursor))] };
      const root = this.copy(cursor);
      const [block] = root.children;
      return block?.type === 'compound_statement' && block.last === tokens.length - 1
        ? { block }
        : { errorAt: tokens.at(-1) };
    } finally {
      cursor.delete();
      tree.delete();
    }
  }

  /**
   * The tree, or the offset at which the parse was given up. Error recovery takes quadratic time and its result is not
   * used. Progress reports miss recovery that succeeds at once, so a long parse is paused now and then to read its log.
   */
  private parseUntilError(text: string): Tree | number {
    const progress = { offset: 0, hasError: false };
    const noteRecovery = (message: string): void => {
      progress.hasError ||= RECOVERY_MESSAGE.test(message);
    };
    for (let isProbe = false; !progress.hasError; isProbe = !isProbe) {
      let reportsLeft = isProbe ? 1 : REPORTS_BETWEEN_PROBES;
      this.parser.setLogger(isProbe ? noteRecovery : null);
      const tree = this.parser.parse(text, null, {
        progressCallback: (state) => {
          progress.offset = state.currentOffset / 2;
          progress.hasError ||= state.hasError;
          return progress.hasError || --reportsLeft === 0;
        },
      });
      if (tree) return tree;
    }
    this.parser.reset();
    return progress.offset;
  }

  private copy(cursor: TreeCursor): RawNode {
    const root: RawNode = { type: 'root', first: 0, last: 0, children: [] };
    const ancestors: RawNode[] = [];
    let parent = root;
    let nextToken = 0;
    let nesting = 0;
    if (!cursor.gotoFirstChild()) return root;
    for (;;) {
      const id = cursor.nodeTypeId;
      const type = this.namedTypes[id];
      if (type !== undefined) {
        const node: RawNode = { type, first: nextToken, last: nextToken, children: [] };
        parent.children.push(node);
        if (this.isLeaf[id] !== true && cursor.gotoFirstChild()) {
          nesting += nestingCost(type);
          if (nesting > MAX_NESTING) throw new LimitError(`it nests more than ${MAX_NESTING} levels deep`);
          ancestors.push(parent);
          parent = node;
          continue;
        }
      }
      nextToken++;
      while (!cursor.gotoNextSibling()) {
        const grandparent = ancestors.pop();
        if (!grandparent) return root;
        parent.last = nextToken - 1;
        nesting -= nestingCost(parent.type);
        parent = grandparent;
        cursor.gotoParent();
      }
    }
  }
}

/** An `else` takes back the level that its `if` added, as chains of them are walked by loops. */
function nestingCost(type: string): number {
  return type === 'else_clause' ? -1 : 1;
}

function firstErrorOffset(cursor: TreeCursor): number {
  while (cursor.gotoFirstChild()) {
    while (!cursor.currentNode.hasError) if (!cursor.gotoNextSibling()) return cursor.startIndex;
  }
  return cursor.startIndex;
}

function tokenIndexAt(shape: readonly string[], offset: number): number {
  let end = 0;
  const index = shape.findIndex((text) => (end += text.length + 1) > offset);
  return index < 0 ? shape.length - 1 : index;
}
