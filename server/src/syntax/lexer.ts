import { makeToken, type Token } from './token';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const SINGLE_QUOTE = 39;
const STAR = 42;
const DOT = 46;
const SLASH = 47;
const BACKSLASH = 92;
const OPEN_BRACE = 123;
const CLOSE_BRACE = 125;

const WORD_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const JOINING_CHARACTERS = Uint8Array.from({ length: 128 }, (_, code) =>
  Number('<>=+-&|.#'.includes(String.fromCharCode(code))),
);
const PUNCTUATOR = /<<=|>>=|\.\.\.|->|\+\+|--|<<|>>|&&|\|\||##|[-+*/%&|^<>=!]=|[^]/y;
/** Anything longer is cut in pieces: an unbounded repetition overflows the stack of the regular expression engine. */
const MAX_NUMBER_LENGTH = 4096;
const NUMBER = new RegExp(String.raw`\.?\d(?:[eEpP][-+]|[\w.]|'(?=\w)){0,${MAX_NUMBER_LENGTH}}`, 'y');
/** How far before a `'` the start of its number is looked for. 64 binary digits and their separators fit. */
const MAX_SEPARATED_DIGITS = 140;
const LITERAL_PREFIX = /^(?:L|u8?|U)$/;
const SPLICE = /\\[ \t]*(?:\r\n?|\n)/y;
const SPLICES = new RegExp(SPLICE.source, 'g');
const BRACE_OR_HIDING_PLACE = /[{}"'/#]/g;

function isWordCharacter(code: number): boolean {
  return code < 128 ? WORD_CHARACTERS[code] === 1 : code > 0xa0 && code !== 0xfeff;
}

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Splits C into tokens and drops its comments. It accepts any text: a literal left open ends with its line. */
export class Lexer {
  private atLineStart: boolean;

  /** Inside a directive `#` is an operator, so `readsDirectives` is false there. */
  constructor(
    private readonly text: string,
    public position = 0,
    private readonly limit = text.length,
    private readonly readsDirectives = true,
  ) {
    this.atLineStart = readsDirectives;
  }

  next(): Token | undefined {
    this.skipBlanks();
    const start = this.position;
    if (start >= this.limit) return undefined;
    const code = this.text.charCodeAt(start);
    if (code === HASH && this.atLineStart) return this.directive();
    this.atLineStart = false;
    if (code === DOUBLE_QUOTE || code === SINGLE_QUOTE) return this.literal(start, start);
    if (isDigit(code) || (code === DOT && isDigit(this.text.charCodeAt(start + 1))))
      return this.match('number', NUMBER);
    if (isWordCharacter(code)) return this.word();
    if (JOINING_CHARACTERS[this.text.charCodeAt(start + 1)] === 1) return this.match('punctuator', PUNCTUATOR);
    return makeToken('punctuator', this.text.charAt(start), start, ++this.position);
  }

  /** The next brace or directive. Much quicker than `next`, for stepping over a body. */
  nextBraceOrDirective(): Token | undefined {
    const { text } = this;
    for (;;) {
      BRACE_OR_HIDING_PLACE.lastIndex = this.position;
      if (!BRACE_OR_HIDING_PLACE.test(text)) {
        this.position = this.limit;
        return undefined;
      }
      const start = BRACE_OR_HIDING_PLACE.lastIndex - 1;
      const code = text.charCodeAt(start);
      this.position = start + 1;
      this.atLineStart = false;
      if (code === OPEN_BRACE || code === CLOSE_BRACE)
        return makeToken('punctuator', text.charAt(start), start, start + 1);
      if (code === SLASH) this.position = Math.max(this.commentEnd(start), start + 1);
      else if (code === HASH) {
        this.position = start;
        return this.directive();
      } else if (!this.isDigitSeparator(start)) this.position = this.literalEnd(start);
    }
  }

  private isDigitSeparator(quote: number): boolean {
    if (this.text.charCodeAt(quote) !== SINGLE_QUOTE) return false;
    let start = quote;
    for (; start > quote - MAX_SEPARATED_DIGITS; start--) {
      const before = this.text.charCodeAt(start - 1);
      if (!isWordCharacter(before) && before !== SINGLE_QUOTE) break;
    }
    return isDigit(this.text.charCodeAt(start));
  }

  private skipBlanks(): void {
    while (this.position < this.limit) {
      const code = this.text.charCodeAt(this.position);
      if (code <= SPACE || code === 0xa0 || code === 0xfeff) {
        if (isLineBreak(code)) this.atLineStart = this.readsDirectives;
        this.position++;
        continue;
      }
      if (code !== SLASH && code !== BACKSLASH) return;
      const end = code === SLASH ? this.commentEnd(this.position) : this.spliceEnd(this.position);
      if (end === this.position) return;
      this.position = end;
    }
  }

  /** Where the comment at `start` ends, or `start` if there is none. */
  private commentEnd(start: number): number {
    const second = this.text.charCodeAt(start + 1);
    if (second === STAR) {
      const close = this.text.indexOf('*/', start + 2);
      return close < 0 ? this.limit : close + 2;
    }
    if (second !== SLASH) return start;
    let end = start + 2;
    for (let code; end < this.limit && !isLineBreak((code = this.text.charCodeAt(end)));)
      end = code === BACKSLASH ? Math.max(this.spliceEnd(end), end + 1) : end + 1;
    return end;
  }

  private spliceEnd(start: number): number {
    SPLICE.lastIndex = start;
    return SPLICE.test(this.text) ? SPLICE.lastIndex : start;
  }

  private literalEnd(open: number): number {
    const quote = this.text.charCodeAt(open);
    let end = open + 1;
    while (end < this.limit) {
      const code = this.text.charCodeAt(end);
      if (code === quote) return end + 1;
      if (isLineBreak(code)) return end;
      end = code === BACKSLASH ? Math.max(this.spliceEnd(end), end + 2) : end + 1;
    }
    return this.limit;
  }

  private literal(start: number, open: number): Token {
    this.position = this.literalEnd(open);
    const kind = this.text.charCodeAt(open) === DOUBLE_QUOTE ? 'string' : 'number';
    return makeToken(kind, this.text.slice(open, this.position), start, this.position);
  }

  private match(kind: 'number' | 'punctuator', pattern: RegExp): Token {
    const start = this.position;
    pattern.lastIndex = start;
    pattern.test(this.text);
    this.position = pattern.lastIndex;
    return makeToken(kind, this.text.slice(start, this.position), start, this.position);
  }

  private word(): Token {
    const start = this.position;
    let end = start;
    let isSpliced = false;
    let code: number;
    for (;;) {
      while (isWordCharacter((code = this.text.charCodeAt(end)))) end++;
      if (code !== BACKSLASH || !isWordCharacter(this.text.charCodeAt(this.spliceEnd(end)))) break;
      end = this.spliceEnd(end);
      isSpliced = true;
    }
    const word = this.text.slice(start, end);
    if ((code === DOUBLE_QUOTE || code === SINGLE_QUOTE) && LITERAL_PREFIX.test(word)) return this.literal(start, end);
    this.position = end;
    return makeToken('word', isSpliced ? word.replace(SPLICES, '') : word, start, end);
  }

  private directive(): Token {
    const start = this.position;
    let end = start + 1;
    for (let code; end < this.limit && !isLineBreak((code = this.text.charCodeAt(end)));) {
      if (code === SLASH) end = Math.max(this.commentEnd(end), end + 1);
      else if (code === BACKSLASH) end = Math.max(this.spliceEnd(end), end + 1);
      else end = code === DOUBLE_QUOTE || code === SINGLE_QUOTE ? this.literalEnd(end) : end + 1;
    }
    this.position = end;
    return makeToken('directive', this.text.slice(start, end), start, end);
  }
}

function drain(lexer: Lexer, maxCount = Infinity): Token[] {
  const tokens: Token[] = [];
  for (let token = lexer.next(); token && tokens.length < maxCount; token = lexer.next()) tokens.push(token);
  return tokens;
}

export function tokenize(text: string, start = 0, end = text.length, maxCount = Infinity): Token[] {
  return drain(new Lexer(text, start, end), maxCount);
}

/** The tokens of a directive's text from `start` on. Their spans are offsets into that text. */
export function tokenizeDirective(text: string, start: number): Token[] {
  return drain(new Lexer(text, start, text.length, false));
}
