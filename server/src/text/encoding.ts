import { isUtf8 } from 'node:buffer';
import { type Charset, inRange, UTF_8 } from './charsets';
import { Codebook } from './codebook';
import { guessCharset } from './guess-charset';

type Utf16 = 'utf-16le' | 'utf-16be';
export type Encoding = Charset['name'] | Utf16;

export interface DecodedFile {
  /** Without the byte order mark. Line ends are as they were. */
  readonly text: string;
  readonly encoding: Encoding;
  /** The bytes for an edited copy of `text`. Whatever the edits left alone keeps its bytes, valid or not. */
  encode(editedText: string): Uint8Array;
}

export class BinaryFileError extends Error {
  constructor() {
    super('binary file, not C source');
  }
}

const UTF_8_BOM = Buffer.from([0xef, 0xbb, 0xbf]);
const BOM_CHARACTER = '\ufeff';

/** Random bytes are a tenth control codes. Source has at most a stray NUL, which compilers accept. */
const MAX_CONTROL_SHARE = 0.03;
/** Even under long comments in Chinese, this much of a C file is ASCII. */
const MIN_ASCII_SHARE = 0.25;

/** Detects a source file's encoding and decodes it. Throws BinaryFileError if it is not text. */
export function decode(input: Uint8Array): DecodedFile {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.byteLength);
  const hasNul = bytes.includes(0);
  if (!hasNul && isUtf8(bytes)) return decodeUtf8(bytes, true);

  const utf16 = hasNul ? detectUtf16(bytes) : undefined;
  const file = utf16 === undefined ? decodeExtendedAscii(bytes) : decodeUtf16(bytes, utf16);
  if (looksBinary(file.text)) throw new BinaryFileError();
  return file;
}

function decodeExtendedAscii(bytes: Buffer): DecodedFile {
  if (isUtf8(bytes)) return decodeUtf8(bytes, true);
  // Refusing early spares a large binary the guesswork.
  if (looksBinary(bytes.toString('latin1'))) throw new BinaryFileError();
  const charset = hasUtf8Bom(bytes) ? UTF_8 : guessCharset(bytes);
  if (charset === UTF_8) return decodeUtf8(bytes, false);
  const codebook = new Codebook(charset);
  return { text: codebook.decode(bytes), encoding: charset.name, encode: (edited) => codebook.encode(edited) };
}

function hasUtf8Bom(bytes: Buffer): boolean {
  return UTF_8_BOM.equals(bytes.subarray(0, UTF_8_BOM.length));
}

function decodeUtf8(bytes: Buffer, isValid: boolean): DecodedFile {
  const codebook = isValid ? undefined : new Codebook(UTF_8);
  return hidingBom({
    text: codebook?.decode(bytes) ?? bytes.toString('utf8'),
    encoding: 'utf-8',
    encode: (edited) => codebook?.encode(edited) ?? Buffer.from(edited, 'utf8'),
  });
}

function detectUtf16(bytes: Buffer): Utf16 | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  let littleEndian = 0;
  let bigEndian = 0;
  for (let index = 0; index + 1 < bytes.length; index += 2) {
    if (bytes[index + 1] === 0 && inRange(bytes[index], 0x09, 0x7e)) littleEndian++;
    if (bytes[index] === 0 && inRange(bytes[index + 1], 0x09, 0x7e)) bigEndian++;
  }
  if (Math.max(littleEndian, bigEndian) < MIN_ASCII_SHARE * (bytes.length / 2)) return undefined;
  return littleEndian >= bigEndian ? 'utf-16le' : 'utf-16be';
}

/** Unlike TextDecoder, Buffer carries unpaired surrogates both ways. */
function decodeUtf16(bytes: Buffer, encoding: Utf16): DecodedFile {
  const evenLength = bytes.length - (bytes.length % 2);
  const oddByte = Buffer.from(bytes.subarray(evenLength));
  const swapIfBigEndian = (units: Buffer): Buffer => (encoding === 'utf-16be' ? Buffer.from(units).swap16() : units);
  return hidingBom({
    text: swapIfBigEndian(bytes.subarray(0, evenLength)).toString('utf16le'),
    encoding,
    encode: (edited) => Buffer.concat([swapIfBigEndian(Buffer.from(edited, 'utf16le')), oddByte]),
  });
}

function hidingBom(file: DecodedFile): DecodedFile {
  if (!file.text.startsWith(BOM_CHARACTER)) return file;
  return { text: file.text.slice(1), encoding: file.encoding, encode: (edited) => file.encode(BOM_CHARACTER + edited) };
}

function looksBinary(text: string): boolean {
  const allowance = Math.max(1, MAX_CONTROL_SHARE * text.length);
  let controls = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < 0x20 && !inRange(code, 0x09, 0x0d) && ++controls > allowance) return true;
  }
  return false;
}
