/** An encoding that extends ASCII. */
export interface Charset {
  readonly name: 'utf-8' | 'latin1' | 'gbk' | 'shift_jis';
  /** The length of the character that starts with the non-ASCII byte at `index`, or 0 if it is malformed. */
  lengthAt(bytes: Uint8Array, index: number): number;
}

export function inRange(byte: number | undefined, lowest: number, highest: number): boolean {
  return byte !== undefined && lowest <= byte && byte <= highest;
}

export const UTF_8: Charset = {
  name: 'utf-8',
  lengthAt(bytes, index) {
    const lead = bytes[index];
    const continues = (distance: number): boolean => inRange(bytes[index + distance], 0x80, 0xbf);
    // The narrower second bytes rule out overlong forms, surrogates and code points past U+10FFFF.
    const lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    const highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    if (!inRange(bytes[index + 1], lowest, highest)) return 0;
    if (inRange(lead, 0xc2, 0xdf)) return 2;
    if (inRange(lead, 0xe0, 0xef) && continues(2)) return 3;
    return inRange(lead, 0xf0, 0xf4) && continues(2) && continues(3) ? 4 : 0;
  },
};

export const LATIN_1: Charset = { name: 'latin1', lengthAt: () => 1 };

export const GBK: Charset = {
  name: 'gbk',
  lengthAt(bytes, index) {
    const trail = bytes[index + 1];
    return inRange(bytes[index], 0x81, 0xfe) && inRange(trail, 0x40, 0xfe) && trail !== 0x7f ? 2 : 0;
  },
};

export const SHIFT_JIS: Charset = {
  name: 'shift_jis',
  lengthAt(bytes, index) {
    const lead = bytes[index];
    const trail = bytes[index + 1];
    const isHalfWidthKana = inRange(lead, 0xa1, 0xdf);
    if (isHalfWidthKana) return 1;
    const isLead = inRange(lead, 0x81, 0x9f) || inRange(lead, 0xe0, 0xfc);
    return isLead && inRange(trail, 0x40, 0xfc) && trail !== 0x7f ? 2 : 0;
  },
};

/** Visits each non-ASCII character. A malformed byte is visited alone. */
export function forEachNonAscii(
  bytes: Uint8Array,
  charset: Charset,
  visit: (start: number, end: number, isWellFormed: boolean) => void,
): void {
  for (let start = 0; start < bytes.length;) {
    if (inRange(bytes[start], 0, 0x7f)) {
      start++;
      continue;
    }
    const length = charset.lengthAt(bytes, start);
    const end = start + Math.max(length, 1);
    visit(start, end, length > 0);
    start = end;
  }
}
