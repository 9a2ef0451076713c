import { type Charset, forEachNonAscii, GBK, inRange, LATIN_1, SHIFT_JIS, UTF_8 } from './charsets';

/** What one character says for or against a charset. Only the ratios matter. */
const COMMON = 4;
const RARE = 1;
const IMPOSSIBLE = -8;

const BACKSLASH = 0x5c;

interface Candidate {
  readonly charset: Charset;
  /** The evidence from one well-formed character. */
  weigh(bytes: Buffer, start: number, end: number): number;
}

/** In order of preference, for ties. */
const CANDIDATES: readonly Candidate[] = [
  // Other encodings seldom form a UTF-8 sequence by chance, so one outweighs a stray byte.
  { charset: UTF_8, weigh: () => -IMPOSSIBLE + 2 * COMMON },
  { charset: LATIN_1, weigh: (bytes, start) => (isInLatinWord(bytes, start) ? COMMON : 0) },
  {
    charset: GBK,
    weigh: (bytes, start) =>
      inRange(bytes[start], 0xa1, 0xf7) && inRange(bytes[start + 1], 0xa1, 0xfe) ? COMMON : RARE,
  },
  {
    charset: SHIFT_JIS,
    // Punctuation, kana and the everyday kanji all have low lead bytes.
    weigh: (bytes, start, end) => (end - start === 1 ? 0 : inRange(bytes[start], 0x81, 0x9f) ? COMMON : RARE),
  },
];

function isAsciiLetter(byte: number | undefined): boolean {
  return inRange(byte, 0x41, 0x5a) || inRange(byte, 0x61, 0x7a);
}

/** Accented letters and apostrophes come in ones and twos among plain letters. */
function isInLatinWord(bytes: Buffer, index: number): boolean {
  const isHigh = (at: number): boolean => inRange(bytes[at], 0x80, 0xff);
  const start = isHigh(index - 1) ? index - 1 : index;
  const end = isHigh(index + 1) ? index + 2 : index + 1;
  if (end - start > 2 || isHigh(start - 1) || isHigh(end)) return false;
  // A letter right after a high byte may be a trail byte, so it takes two plain letters in a row to count.
  const followsLetters = isAsciiLetter(bytes[start - 1]) && !isHigh(start - 2);
  const leadsLetters = isAsciiLetter(bytes[end]) && isAsciiLetter(bytes[end + 1]);
  return followsLetters || leadsLetters;
}

/**
 * Counts the lines that stop making sense as C in this charset. A backslash after a high byte is a trail byte in
 * GBK and Shift-JIS, and an escape elsewhere; the wrong reading leaves a string open or swallows the next line.
 */
function brokenLines(bytes: Buffer, charset: Charset): number {
  const masked = Buffer.from(bytes);
  forEachNonAscii(bytes, charset, (start, end) => masked.fill('_', start, end));
  const lines = bytes.toString('latin1').matchAll(/[^\r\n]+/g);
  let count = 0;
  for (const { 0: line, index } of lines) {
    if (!/[\x80-\xff]\\/.test(line)) continue;
    const unescaped = masked.toString('latin1', index, index + line.length).replace(/\\./g, '');
    const quotes = unescaped.split('"').length - 1;
    if (quotes % 2 === 1 || unescaped.endsWith('_\\')) count++;
  }
  return count;
}

function score(bytes: Buffer, candidate: Candidate): number {
  let total = bytes.includes(BACKSLASH) ? IMPOSSIBLE * brokenLines(bytes, candidate.charset) : 0;
  forEachNonAscii(bytes, candidate.charset, (start, end, isWellFormed) => {
    total += isWellFormed ? candidate.weigh(bytes, start, end) : IMPOSSIBLE;
  });
  return total;
}

/** The likeliest charset of a file that is not valid UTF-8. A wrong guess may shift columns, but loses no byte. */
export function guessCharset(bytes: Buffer): Charset {
  const scored = CANDIDATES.map((candidate) => ({ charset: candidate.charset, score: score(bytes, candidate) }));
  return scored.reduce((best, other) => (other.score > best.score ? other : best)).charset;
}
