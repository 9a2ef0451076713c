import { TextDecoder } from 'node:util';
import { type Charset, forEachNonAscii, LATIN_1, UTF_8 } from './charsets';

const FIRST_PRIVATE_USE = 0xe000;
const ONE_NON_ASCII_CHARACTER = /^[^\0-\x7f]$/u;

/**
 * A one-to-one map between the non-ASCII byte sequences of one file and characters, so that decoding loses nothing.
 * A malformed byte, or a second spelling of a character (Shift-JIS has hundreds), gets a private-use stand-in.
 * Byte sequences are held as Latin-1 strings, one character for each byte.
 */
export class Codebook {
  private readonly characters = new Map<string, string>();
  private readonly sequences = new Map<string, string>();
  private readonly decoder: TextDecoder | undefined;
  private nextStandIn = FIRST_PRIVATE_USE;

  constructor(private readonly charset: Charset) {
    // To TextDecoder, 'latin1' means Windows-1252.
    this.decoder = charset === LATIN_1 ? undefined : new TextDecoder(charset.name, { ignoreBOM: true });
  }

  decode(bytes: Buffer): string {
    const raw = bytes.toString('latin1');
    let text = '';
    let copied = 0;
    forEachNonAscii(bytes, this.charset, (start, end, isWellFormed) => {
      const sequence = raw.slice(start, end);
      text += raw.slice(copied, start) + (this.characters.get(sequence) ?? this.add(sequence, isWellFormed));
      copied = end;
    });
    return text + raw.slice(copied);
  }

  encode(text: string): Buffer {
    const raw = text.replace(/[^\0-\x7f]/gu, (character) => this.sequences.get(character) ?? this.spell(character));
    return Buffer.from(raw, 'latin1');
  }

  private add(sequence: string, isWellFormed: boolean): string {
    let character = this.decoder?.decode(Buffer.from(sequence, 'latin1')) ?? sequence;
    if (!isWellFormed || !ONE_NON_ASCII_CHARACTER.test(character)) character = this.standIn();
    while (this.sequences.has(character)) character = this.standIn();
    this.characters.set(sequence, character);
    this.sequences.set(character, sequence);
    return character;
  }

  private standIn(): string {
    return String.fromCodePoint(this.nextStandIn++);
  }

  /** Fixes add only ASCII and text from the file itself, so the legacy charsets need no encoder. */
  private spell(character: string): string {
    if (this.charset === UTF_8) return Buffer.from(character, 'utf8').toString('latin1');
    throw new Error(`cannot write '${character}' in this file's encoding (${this.charset.name})`);
  }
}
