// Baselines and code-scanning services store these hashes, so how they are made must never change.
import { createHash } from 'node:crypto';
import type { Finding } from '../rules/finding';
import { closingIndex, type Token } from '../syntax/token';
import type { Span } from '../text/span';
import { allTokens } from './suppressions/comments';

const CODE_DIGITS = 12;
const NEIGHBOUR_DIGITS = 4;
const FINGERPRINT_DIGITS = 32;
/** About a statement and a half: enough to get past what two like calls share. */
const NEIGHBOUR_TOKENS = 12;

/** What a finding is about, whatever its line, layout, comments, severity and wording. */
export interface Identity {
  readonly rule: string;
  /** Empty outside a function. */
  readonly function: string;
  /** A hash of the reported code. For a call that includes the arguments. */
  readonly code: string;
  /** Hashes of the code on either side. They are no part of the identity, and only tell twins apart. */
  readonly before: string;
  readonly after: string;
}

/** The identity of each finding of one file, in the same order. */
export function identitiesOf(text: string, findings: readonly Finding[]): Identity[] {
  if (findings.length === 0) return [];
  // Braces come and go with the style.
  const tokens = [...allTokens(text)].filter((token) => token.text !== '{' && token.text !== '}');
  const spelling = (from: number, to: number): string[] => tokens.slice(Math.max(from, 0), to).map((t) => t.text);
  return findings.map((finding) => {
    const [first, end] = reportedTokens(tokens, finding);
    // What covers no token, as a finding on a comment does, goes by its words.
    const code = end > first ? spelling(first, end) : text.slice(finding.start, finding.end).split(/\s+/);
    return {
      rule: finding.rule,
      function: finding.function ?? '',
      code: digest(code, CODE_DIGITS),
      before: digest(spelling(first - NEIGHBOUR_TOKENS, first), NEIGHBOUR_DIGITS),
      after: digest(spelling(end, end + NEIGHBOUR_TOKENS), NEIGHBOUR_DIGITS),
    };
  });
}

/** Equal for twins: findings of one rule on the same code in the same function. */
export function identityKey({ rule, function: name, code }: Identity): string {
  return `${rule} ${name} ${code}`;
}

/** A stable hash for each finding of one file, in the same order. No two are equal: twins are numbered. */
export function fingerprintsOf(path: string, text: string, findings: readonly Finding[]): string[] {
  const occurrences = new Map<string, number>();
  return identitiesOf(text, findings).map((identity) => {
    const key = identityKey(identity);
    const occurrence = (occurrences.get(key) ?? 0) + 1;
    occurrences.set(key, occurrence);
    return digest([path, key, String(occurrence)], FINGERPRINT_DIGITS);
  });
}

/** The index of the first token and the one past the last. A name brings its argument list along. */
function reportedTokens(tokens: readonly Token[], span: Span): [number, number] {
  const [first, end] = [firstTokenFrom(tokens, span.start), firstTokenFrom(tokens, span.end)];
  const isCall = end > first && tokens[end - 1]?.kind === 'word' && tokens[end]?.text === '(';
  return [first, isCall ? closingIndex(tokens, end) + 1 : end];
}

function firstTokenFrom(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((tokens[middle]?.start ?? offset) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

function digest(words: readonly string[], digits: number): string {
  return createHash('sha256').update(words.join('\0')).digest('hex').slice(0, digits);
}
