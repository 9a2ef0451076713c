import { appendTo } from '../collections/groups';
import { ConditionalStack } from './conditional-stack';
import { findFunctionHead, findVariableName, type FunctionHead } from './declarator-name';
import { readDirective, startsOtherArm } from './directive';
import { readEnumerators } from './enumerators';
import { Lexer, tokenize } from './lexer';
import { definedName } from './macro';
import type { DeclarationOutline, FunctionOutline, Include, MacroOutline, Outline } from './outline';
import { Switches } from './switches';
import { bracketStep, closingIndex, type Token } from './token';
import { isIdentifier, STATEMENT_KEYWORDS, TAG_KEYWORDS } from './words';

const INCLUDED_PATH = /([<"])([^>"\r\n]+)[>"]/;
/** A top-level declaration of more tokens than this is data or not C, and is dropped. */
const MAX_ITEM_TOKENS = 4096;

/** Where the reader stood at an `#if`. */
interface Mark {
  readonly braceDepth: number;
  readonly item: Token[];
  readonly itemLength: number;
}

/** Finds a file's functions, declarations, macros and includes without parsing it. */
export function outline(text: string): Outline {
  const trusting = new Outliner(text, false);
  trusting.read();
  if (!trusting.ranOffTheEnd) return trusting.result();
  const wary = new Outliner(text, true);
  wary.read();
  return wary.result();
}

class Outliner {
  ranOffTheEnd = false;
  private readonly lexer: Lexer;
  private readonly switches: Switches;
  private readonly conditionals: ConditionalStack<Mark>;
  private readonly functions: FunctionOutline[] = [];
  private readonly macros = new Map<string, MacroOutline[]>();
  private readonly undefinedNames = new Set<string>();
  private readonly declarations = new Map<string, DeclarationOutline[]>();
  private readonly enumerators = new Map<string, number>();
  private readonly structs = new Map<string, string[]>();
  private readonly includes: Include[] = [];
  /** The members of a struct with no tag, until its declaration ends. */
  private untaggedMembers: string | undefined;
  private isCxx = false;
  /** The top-level tokens since the last declaration or function ended. */
  private item: Token[] = [];
  /** A possible old-style header, with the parameter declarations read so far. */
  private oldStyleHeader: Token[] = [];
  private braceDepth = 0;
  private openLinkageBlocks = 0;
  /** 1 inside an include guard: an `#ifndef` that comes before all else. */
  private guardDepth: number | undefined;

  /** With `trustsColumns`, a `}` in the first column ends a function, so one missing brace spoils one function. */
  constructor(
    private readonly text: string,
    private readonly trustsColumns: boolean,
  ) {
    this.lexer = new Lexer(text);
    this.switches = new Switches(text);
    this.conditionals = new ConditionalStack<Mark>(this.switches);
  }

  result(): Outline {
    const { functions, macros, switches, undefinedNames, declarations, enumerators, structs, includes, isCxx } = this;
    if (!isCxx)
      return { functions, macros, switches, undefinedNames, declarations, enumerators, structs, includes, isCxx };
    return {
      functions: [],
      macros: new Map(),
      switches,
      undefinedNames,
      declarations: new Map(),
      enumerators: new Map(),
      structs: new Map(),
      includes: [],
      isCxx,
    };
  }

  read(): void {
    for (let token = this.lexer.next(); token && !this.isCxx; token = this.lexer.next()) {
      if (token.kind === 'directive') this.directive(token);
      else if (this.conditionals.isDead) continue;
      else if (token.text === ';') this.endDeclaration(token);
      else if (token.text === '{') this.openBrace(token);
      else if (token.text === '}') this.strayBrace();
      else if (this.item.push(token) > MAX_ITEM_TOKENS) this.item = [];
    }
  }

  private get isConditional(): boolean {
    return this.conditionals.depth > (this.guardDepth ?? 0);
  }

  private directive(token: Token): void {
    const { conditionals, braceDepth, item } = this;
    const directive = readDirective(token);
    const { name, operandStart } = directive;
    const { mark, depth: conditionalDepth } = conditionals;
    const isForeign = conditionals.isExcludedFrom('posix');
    if (mark && startsOtherArm(name) && !conditionals.isDead) {
      // Arms that each open or close the same brace must be counted once.
      if (mark.braceDepth !== braceDepth) conditionals.skipOtherArms();
      else if (braceDepth === 0) this.item = mark.item.slice(0, mark.itemLength);
    }
    this.guardDepth ??= Number(name === 'ifndef' && this.declarations.size === 0 && /_H/i.test(token.text));
    if (name === 'endif' && conditionalDepth === 1) this.guardDepth = 0;
    if (!conditionals.isDead) this.switches.follow(token, directive, this.isConditional);
    conditionals.follow(name, token, { braceDepth, item, itemLength: item.length });
    if (conditionals.isDead) return;
    if (name === 'define') {
      const defined = definedName(token, operandStart);
      if (defined !== undefined)
        appendTo(this.macros, defined, { directive: token, isForeign, isConditional: this.isConditional });
    } else if (name === 'undef') this.undefinedNames.add(definedName(token, operandStart) ?? '');
    else if (name === 'include') {
      const [, bracket, path] = INCLUDED_PATH.exec(token.text) ?? [];
      if (path !== undefined)
        this.includes.push({
          path,
          isAngled: bracket === '<',
          isForeign,
          conditionalDepth,
          start: token.start,
          end: token.end,
        });
    }
  }

  private endDeclaration(semicolon: Token): void {
    const { item: tokens, untaggedMembers } = this;
    this.item = [];
    this.untaggedMembers = undefined;
    const [first] = tokens;
    if (!first) return;
    this.isCxx ||= looksLikeCxx(tokens);
    const head = findFunctionHead(tokens);
    if (head && isOldStyleHeader(tokens, head)) this.oldStyleHeader = [...tokens, semicolon];
    else if (this.oldStyleHeader.length > 0 && !head) this.oldStyleHeader.push(...tokens, semicolon);
    else this.oldStyleHeader = [];
    const name = tokens[head ? head.name : findVariableName(tokens)];
    if (!name) return;
    const kind = tokens.some((token) => token.text === 'typedef') ? 'type' : head ? 'function' : 'variable';
    if (kind === 'type' && untaggedMembers !== undefined) appendTo(this.structs, name.text, untaggedMembers);
    appendTo(this.declarations, name.text, {
      kind,
      nameSpan: name,
      tokens,
      isConditional: this.isConditional,
      start: first.start,
      end: semicolon.end,
    });
  }

  private openBrace(brace: Token): void {
    const tokens = this.item.length > 0 ? afterUnclosedBracket(this.item) : this.oldStyleHeader;
    this.oldStyleHeader = [];
    if (tokens.at(-1)?.kind === 'string' && tokens.at(-2)?.text === 'extern') {
      this.openLinkageBlocks++;
      this.item = [];
      return;
    }
    this.isCxx ||= looksLikeCxx(tokens);
    const isForeign = this.conditionals.isExcludedFrom('posix');
    const isSelfTest = this.conditionals.isExcludedFrom('product');
    const isBroken = !this.skipBraces();
    const end = this.lexer.position;
    const isInArguments = tokens.reduce((depth, token) => depth + bracketStep(token), 0) > 0;
    const head = isInArguments || introducesTag(tokens) ? undefined : findFunctionHead(beforeSemicolon(tokens));
    const name = head && tokens[head.name];
    if (!name) {
      this.noteTypeBody(tokens, brace.end, end - 1);
      // Without a tag, the name that follows the braces would be taken for one.
      if (TAG_KEYWORDS.has(tokens.at(-1)?.text ?? '')) this.item.push({ ...brace, kind: 'word', text: '<anonymous>' });
      if (STATEMENT_KEYWORDS.has(tokens[0]?.text ?? 'else')) this.item = [];
      return;
    }
    this.item = [];
    this.functions.push({
      name: name.text,
      nameSpan: { start: name.start, end: name.end },
      header: tokens,
      body: { start: brace.start, end },
      start: tokens[0]?.start ?? name.start,
      end,
      isStatic: tokens.some((token) => token.text === 'static' || token.text === 'STATIC'),
      isForeign,
      isSelfTest,
      isConditional: this.isConditional,
      isBroken,
    });
  }

  private noteTypeBody(head: readonly Token[], start: number, end: number): void {
    const [beforeLast, last] = [head.at(-2)?.text, head.at(-1)?.text];
    if (last === 'struct') this.untaggedMembers = this.text.slice(start, end);
    else if (beforeLast === 'struct') appendTo(this.structs, `struct ${last ?? ''}`, this.text.slice(start, end));
    else if (head.slice(-4).some(({ text }) => text === 'enum'))
      readEnumerators(tokenize(this.text, start, end), this.enumerators);
  }

  /** Moves past the brace that closes the one just read. False if the braces do not pair up. */
  private skipBraces(): boolean {
    this.braceDepth = 1;
    for (let token = this.lexer.nextBraceOrDirective(); token; token = this.lexer.nextBraceOrDirective()) {
      if (token.kind === 'directive') this.directive(token);
      else if (this.conditionals.isDead) continue;
      else if (token.text === '{') this.braceDepth++;
      else if (--this.braceDepth === 0) return true;
      else if (this.trustsColumns && /[\r\n]/.test(this.text.charAt(token.start - 1))) {
        this.braceDepth = 0;
        return false;
      }
    }
    this.ranOffTheEnd = true;
    return false;
  }

  /** The function before a brace that closes nothing has ended too early. */
  private strayBrace(): void {
    this.item = [];
    if (this.openLinkageBlocks > 0) {
      this.openLinkageBlocks--;
      return;
    }
    const last = this.functions.pop();
    if (last) this.functions.push({ ...last, isBroken: true });
  }
}

/** A half-typed `int f(` must not swallow the function after it. */
function afterUnclosedBracket(tokens: Token[]): Token[] {
  if (tokens.at(-1)?.text !== ')') return tokens;
  let depth = 0;
  return tokens.slice(tokens.findLastIndex((token) => (depth += bracketStep(token)) > 0) + 1);
}

function beforeSemicolon(tokens: readonly Token[]): readonly Token[] {
  return tokens.at(-1)?.text === ';'
    ? tokens.slice(
        0,
        tokens.findIndex((token) => token.text === ';'),
      )
    : tokens;
}

function introducesTag(tokens: readonly Token[]): boolean {
  const last = tokens.at(-1);
  return last?.kind === 'word' && (TAG_KEYWORDS.has(last.text) || TAG_KEYWORDS.has(tokens.at(-2)?.text ?? ''));
}

function isOldStyleHeader(tokens: readonly Token[], { open }: FunctionHead): boolean {
  const close = closingIndex(tokens, open);
  const isNameList = tokens
    .slice(open + 1, close)
    .every((token, at) => (at % 2 ? token.text === ',' : isIdentifier(token)));
  return isNameList && close > open + 1 && tokens[close + 1]?.kind === 'word';
}

function looksLikeCxx(tokens: readonly Token[]): boolean {
  const [first, second] = tokens;
  if (first?.text === 'template') return second?.text === '<';
  if (first?.text === 'namespace' || first?.text === 'using') return tokens.length === 1 || isIdentifier(second);
  if (first?.text === 'class') return isIdentifier(second) && tokens[2]?.text !== '(' && tokens[2]?.text !== '=';
  const scope = tokens.findIndex(
    (token, at) => token.text === ':' && tokens[at + 1]?.start === token.end && tokens[at + 1]?.text === ':',
  );
  return scope > 0 && !tokens.slice(0, scope).some((token) => token.text === '[' || token.text === '(');
}
