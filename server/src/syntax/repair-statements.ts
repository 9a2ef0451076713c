import { type Attributed, noteAttribute, UNKNOWN_ATTRIBUTE } from './attributes';
import { precedesVoidCast } from './repair-operands';
import { closingIndex, makeToken, type Token, tokenAt } from './token';
import {
  isIdentifier,
  isMacroName,
  isUpperCaseName,
  looksLikeAttribute,
  startsType,
  STATEMENT_KEYWORDS,
  TAG_KEYWORDS,
  TYPE_KEYWORDS,
  wordSet,
} from './words';

/** A longer run of words is no declaration, and would be read again from each of them. */
const MAX_WORD_RUN = 32;
const HEADED_STATEMENTS = wordSet('if while for switch');
const STATEMENT_ENDS = wordSet('; { } : else do');
const UPPER_CASE_TYPES = wordSet('FILE DIR');
const DECLARATOR_ENDS = wordSet('; , = [ :');
/** But not `__try`, which stays a loop so that `__leave` can break out of it. */
const RUNS_ONCE = /^__except$|(?:^|[^_]_)(?:TRY|CATCH)(?:$|_)/;
const LOOP_NAME = /for_?each|^for_|_for_|iterate|loop|walk|traverse|^while/i;

/** Rewrites statements and declarations built on macros whose definition is out of sight, judging by their shape. */
export function repairStatements(input: Attributed, text: string): Token[] {
  return new StatementRepair(input, text).run();
}

class StatementRepair {
  private readonly tokens: readonly Token[];
  private readonly attributes: Map<Token, string>;
  private readonly output: Token[] = [];
  /** The parentheses that end the head of an `if`, a loop or a `switch`: a statement follows them. */
  private readonly headEnds = new Set<number>();
  /** The braces that end the members of a struct, union or enum: a declarator follows them. */
  private readonly memberEnds = new Set<number>();
  /** The braces that end a `TRY` block: a `CATCH` block after one is its alternative. */
  private readonly tryEnds = new Set<number>();
  /** Tokens to add after the token at an index. */
  private readonly suffixes = new Map<number, readonly Token[]>();

  constructor(
    input: Attributed,
    private readonly text: string,
  ) {
    this.tokens = input.tokens;
    this.attributes = input.attributes;
  }

  run(): Token[] {
    const { tokens, output } = this;
    for (let index = 0; index < tokens.length; index++) {
      const token = tokens[index];
      if (!token) break;
      if (token.kind === 'word') {
        if (HEADED_STATEMENTS.has(token.text)) {
          this.startHead(token, index);
          continue;
        } else if (this.isAttributeAfterMembers(token, index)) continue;
        else if (!STATEMENT_KEYWORDS.has(token.text)) {
          const last = this.attributeAfterArray(token, index) ?? this.repairWord(token, index);
          if (last !== undefined) {
            index = last;
            continue;
          }
        }
      } else if (token.text === '{' && output.slice(-2).some(({ text }) => TAG_KEYWORDS.has(text)))
        this.memberEnds.add(closingIndex(tokens, index));
      else if (token.text === '}' && output.at(-1)?.text === ':') output.push(this.semicolonAfter(index - 1));
      output.push(token);
      const suffix = this.suffixes.get(index);
      if (suffix) output.push(...suffix);
    }
    return output;
  }

  /** In `while IS_VALID(item)`, the macro brings the parentheses. */
  private startHead(keyword: Token, index: number): void {
    const isMacro = isUpperCaseName(this.textAt(index + 1)) && this.textAt(index + 2) === '(';
    const last = closingIndex(this.tokens, index + (isMacro ? 2 : 1));
    this.headEnds.add(last);
    this.output.push(keyword);
    const end = isMacro ? this.tokens[last] : undefined;
    if (!end) return;
    this.output.push(tokenAt(keyword, 'punctuator', '('));
    this.suffixes.set(last, [tokenAt(end, 'punctuator', ')')]);
  }

  /** `char block[64] ALIGNED(8);`. Gives the attribute's last index. */
  private attributeAfterArray(word: Token, index: number): number | undefined {
    if (this.textAt(index - 1) !== ']' || !looksLikeAttribute(word.text)) return undefined;
    const last = this.textAt(index + 1) === '(' ? closingIndex(this.tokens, index + 1) : index;
    return DECLARATOR_ENDS.has(this.textAt(last + 1)) ? last : undefined;
  }

  /** `struct { ... } PACKED key;` */
  private isAttributeAfterMembers(word: Token, index: number): boolean {
    const precedesDeclarator = isIdentifier(this.tokens[index + 1]) || this.textAt(index + 1) === '*';
    return this.memberEnds.has(index - 1) && precedesDeclarator && looksLikeAttribute(word.text);
  }

  /** Gives the last index that it dealt with, or undefined if the word stays as it is. */
  private repairWord(word: Token, index: number): number | undefined {
    const previous = this.output.at(-1)?.text ?? '';
    const startsStatement = STATEMENT_ENDS.has(previous) || this.headEnds.has(index - 1);
    if (startsStatement && isIdentifier(word) && this.repairMacroStatement(word, index)) return undefined;
    return this.repairWordRun(index, startsStatement);
  }

  /** Turns `each(x) {` into a loop, and ends a macro that stands as a statement with no semicolon. */
  private repairMacroStatement(name: Token, index: number): boolean {
    if (precedesVoidCast(this.tokens, index)) {
      this.suffixes.set(index, [this.semicolonAfter(index)]);
      return true;
    }
    const hasArguments = this.tokens[index + 1]?.text === '(';
    const last = hasArguments ? closingIndex(this.tokens, index + 1) : index;
    const [end, next] = [this.tokens[last], this.tokens[last + 1]];
    if (!end || !next) return false;
    const isMacroShaped = hasArguments || isMacroName(name.text);
    // `RETURN_FALSE;` does something, as a call does.
    if (!hasArguments && isMacroShaped && next.text === ';' && !this.memberEnds.has(index - 1)) {
      if (this.endsConditional(index)) return false;
      this.suffixes.set(index, [tokenAt(name, 'punctuator', '('), tokenAt(name, 'punctuator', ')')]);
      return true;
    }
    const isLoopNamed = hasArguments && LOOP_NAME.test(name.text);
    const isOnNextLine = /[\r\n]/.test(this.text.slice(end.end, next.start));
    const precedesStore = isOnNextLine && this.isStoreAfterMacro(name, last + 1);
    const opensStatement =
      next.kind === 'word' || precedesStore || (isLoopNamed && /^(?:[*(]|\+\+|--)$/.test(next.text));
    if (next.text !== '{' && !opensStatement) {
      const endsBlock = next.text === '}' && isMacroShaped && this.isInBlockOfStatements(index);
      if (endsBlock) this.suffixes.set(last, [this.semicolonAfter(last)]);
      return endsBlock;
    }
    const precedesStatement = STATEMENT_KEYWORDS.has(next.text);
    const isIndented = isOnNextLine && this.column(next) > this.column(name);
    // `IF_VERBOSE(2) print(...);`
    const guardsCall = hasArguments && !isOnNextLine && isUpperCaseName(name.text) && this.textAt(last + 2) === '(';
    if (
      next.text === '{' ||
      isLoopNamed ||
      guardsCall ||
      (hasArguments && (isIndented || (precedesStatement && !isOnNextLine)))
    ) {
      const hasElse = next.text === '{' && this.tokens[closingIndex(this.tokens, last + 1) + 1]?.text === 'else';
      const keyword = hasElse || (RUNS_ONCE.test(name.text) && !isLoopNamed) ? 'if' : 'while';
      if (keyword === 'if' && next.text === '{' && name.text.includes('TRY'))
        this.tryEnds.add(closingIndex(this.tokens, last + 1));
      if (keyword === 'if' && name.text.includes('CATCH') && this.tryEnds.has(index - 1))
        this.output.push(tokenAt(name, 'word', 'else'));
      this.output.push(tokenAt(name, 'word', keyword), tokenAt(name, 'punctuator', '('));
      this.suffixes.set(last, [tokenAt(end, 'punctuator', ')')]);
      this.headEnds.add(last);
      return true;
    }
    const continuesDeclaration =
      !hasArguments && isIdentifier(next) && DECLARATOR_ENDS.has(this.textAt(last + 2)) && isIndented;
    if (!precedesStatement && (!isOnNextLine || !isMacroShaped || continuesDeclaration)) return false;
    this.suffixes.set(last, [this.semicolonAfter(last)]);
    return true;
  }

  /** After `TAKE_PRIVILEGES` on a line of its own, `*out = ...` is no declaration of a pointer. */
  private isStoreAfterMacro(name: Token, index: number): boolean {
    const [star, target] = [this.tokens[index], this.tokens[index + 1]];
    if (star?.text !== '*' || star.end !== target?.start) return false;
    return isUpperCaseName(name.text) && !UPPER_CASE_TYPES.has(name.text) && this.column(star) <= this.column(name);
  }

  /** The colon in `ok ? 0 : EXIT_FAILURE;` ends no label. */
  private endsConditional(index: number): boolean {
    let at = index - 1;
    if (this.textAt(at) !== ':') return false;
    while (at >= 0 && !/^[?;{}]$/.test(this.textAt(at))) at--;
    return this.textAt(at) === '?';
  }

  /** False inside an initialiser or an enumeration, where a name before `}` needs no semicolon. */
  private isInBlockOfStatements(index: number): boolean {
    let braces = 0;
    while (this.output.at(-1 - braces)?.text === '{') braces++;
    const before = this.output.at(-1 - braces)?.text ?? '';
    if (braces === 0) return before !== ':';
    return (
      this.headEnds.has(index - 1 - braces) || before === '' || before === 'else' || before === 'do' || before === ';'
    );
  }

  /** In a run of words, as in `static UNUSED char __user *p ALIGNED(8)`, keeps one type and one name. */
  private repairWordRun(start: number, startsStatement: boolean): number | undefined {
    const { tokens } = this;
    const first = tokens[start];
    const isTypeMacro = startsStatement && this.isTypeMacroAt(start);
    if (!first || (tokens[start + 1]?.kind !== 'word' && !isTypeMacro)) return undefined;
    const followsStar = this.output.at(-1)?.text === '*';
    const words: Token[] = [];
    const withArguments = new Set<Token>();
    let end = start;
    for (let word = tokens[end]; word?.kind === 'word' && !STATEMENT_KEYWORDS.has(word.text); word = tokens[++end]) {
      if (words.push(word) > MAX_WORD_RUN) return undefined;
      const isTrailingAttribute = words.length > 1 && isIdentifier(words.at(-2)) && looksLikeAttribute(word.text);
      if (
        this.textAt(end + 1) === '(' &&
        (this.isTypeMacroAt(end) || (isTrailingAttribute && words.length > (followsStar ? 1 : 2)))
      ) {
        withArguments.add(word);
        end = closingIndex(tokens, end + 1);
      }
    }
    if (words.at(-1)?.text === 'sizeof' || first.text === 'sizeof') return undefined;
    const endsInName = !/^[*){]$/.test(this.textAt(end)) && !(this.textAt(end) === '(' && this.textAt(end + 1) === '*');
    const free = words.filter((word, at) => isIdentifier(word) && !TAG_KEYWORDS.has(words[at - 1]?.text ?? ''));
    const hasType = followsStar || words.some((word) => TYPE_KEYWORDS.has(word.text) || TAG_KEYWORDS.has(word.text));
    const surplus = free.length - Number(!hasType) - Number(endsInName);
    const dropped = surplus > 0 ? leastLikelyNames(free, withArguments).slice(0, surplus) : [];
    // Two plain words side by side are a typing mistake, unless they start a declaration: `g_autofree gchar *name`.
    const declaresPointer = startsStatement && this.textAt(end) === '*';
    if (
      !hasType &&
      !declaresPointer &&
      dropped.some((word) => !looksLikeAttribute(word.text) && !withArguments.has(word))
    )
      return undefined;
    const kept = words.filter((word) => !dropped.includes(word));
    if (dropped.length > 0 || isTypeMacro)
      noteAttribute(this.attributes, kept.at(-1), `${UNKNOWN_ATTRIBUTE} ${dropped.map((word) => word.text).join(' ')}`);
    for (const word of dropped) noteAttribute(this.attributes, kept.at(-1), this.attributes.get(word) ?? '');
    const [firstKept, ...others] = kept;
    if (firstKept && firstKept !== first && !first.macro && !firstKept.macro && others.length > 0)
      this.output.push(makeToken('word', firstKept.text, first.start, firstKept.end), ...others);
    else this.output.push(...kept);
    return end - 1;
  }

  /** `STACK_OF(X509) *chain;`, `LIST_HEAD(, item) items;`, `cleanup_with(f) int fd`. */
  private isTypeMacroAt(index: number): boolean {
    if (!isIdentifier(this.tokens[index]) || this.textAt(index + 1) !== '(') return false;
    let after = closingIndex(this.tokens, index + 1) + 1;
    if (startsType(this.tokens[after]) || isIdentifier(this.tokens[after])) return true;
    while (this.textAt(after) === '*') after++;
    return (
      isUpperCaseName(this.textAt(index)) && isIdentifier(this.tokens[after]) && /^[;,=]$/.test(this.textAt(after + 1))
    );
  }

  private textAt(index: number): string {
    return this.tokens[index]?.text ?? '';
  }

  private semicolonAfter(index: number): Token {
    const token = this.tokens[index];
    return makeToken('punctuator', ';', token?.end ?? 0, token?.end ?? 0, token?.macro);
  }

  private column(token: Token): number {
    let column = 0;
    for (let at = token.start - 1; at >= 0 && !/[\r\n]/.test(this.text.charAt(at)); at--)
      column += this.text.charAt(at) === '\t' ? 8 : 1;
    return column;
  }
}

function leastLikelyNames(words: readonly Token[], withArguments: ReadonlySet<Token>): Token[] {
  const suspicion = (word: Token): number =>
    Number(looksLikeAttribute(word.text) && !UPPER_CASE_TYPES.has(word.text)) +
    Number(/unused|attr|cleanup|^__/i.test(word.text)) +
    2 * Number(withArguments.has(word));
  return words.toSorted((a, b) => suspicion(b) - suspicion(a));
}
