/**
 * An immutable set of small whole numbers; undefined is the empty one. A changed set shares all but a few nodes with
 * the original, so a set for each block costs what the blocks change, not blocks times members.
 */
export type BitSet = BitNode | undefined;

/** A word of members. The words are numbered from 1 at the root, and a number's low bits spell the way to it. */
interface BitNode {
  readonly word: number;
  readonly even: BitSet;
  readonly odd: BitSet;
  readonly size: number;
}

/** As many as V8 keeps in an integer without boxing it. */
const WORD_BITS = 30;

export function sizeOf(set: BitSet): number {
  return set ? set.size : 0;
}

export function includes(set: BitSet, member: number): boolean {
  let node = set;
  for (let way = wayTo(member); node && way > 1; way >>= 1) node = way & 1 ? node.odd : node.even;
  return node !== undefined && (node.word & maskOf(member)) !== 0;
}

/** The set with `member` put in or taken out. */
export function withMembership(set: BitSet, member: number, isIn: boolean): BitSet {
  return includes(set, member) === isIn ? set : flipped(set, wayTo(member), maskOf(member));
}

export function union(first: BitSet, second: BitSet): BitSet {
  if (!first || !second || first === second) return first ?? second;
  const word = first.word | second.word;
  const even = union(first.even, second.even);
  const odd = union(first.odd, second.odd);
  if (word === first.word && even === first.even && odd === first.odd) return first;
  return word === second.word && even === second.even && odd === second.odd ? second : nodeOf(word, even, odd);
}

function flipped(set: BitSet, way: number, mask: number): BitSet {
  const word = set?.word ?? 0;
  if (way === 1) return nodeOf(word ^ mask, set?.even, set?.odd);
  return way & 1
    ? nodeOf(word, set?.even, flipped(set?.odd, way >> 1, mask))
    : nodeOf(word, flipped(set?.even, way >> 1, mask), set?.odd);
}

function nodeOf(word: number, even: BitSet, odd: BitSet): BitSet {
  let size = sizeOf(even) + sizeOf(odd);
  for (let rest = word; rest !== 0; rest &= rest - 1) size++;
  return size === 0 ? undefined : { word, even, odd, size };
}

function wayTo(member: number): number {
  return Math.floor(member / WORD_BITS) + 1;
}

function maskOf(member: number): number {
  return 1 << (member % WORD_BITS);
}
