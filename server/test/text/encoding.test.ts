import assert from 'node:assert/strict';
import { BinaryFileError, decode } from '../../src/text/encoding';

/** ASCII with `{hex}` for other bytes. */
const bytesOf = (template: string) =>
  Buffer.from(
    template.replace(/\{([0-9a-f]+)\}/g, (_, hex: string) => Buffer.from(hex, 'hex').toString('latin1')),
    'latin1',
  );

const SOURCE = '/* naïve 日本 🙂 */\r\nint x;\n';
const utf16le = (text: string) => Buffer.from(text, 'utf16le');

const SAMPLES: [name: string, bytes: Buffer, encoding: string, text: string][] = [
  ['ASCII', bytesOf('int x;\n'), 'utf-8', 'int x;\n'],
  ['UTF-8', Buffer.from(SOURCE), 'utf-8', SOURCE],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${SOURCE}`), 'utf-8', SOURCE],
  ['UTF-16LE', utf16le(SOURCE), 'utf-16le', SOURCE],
  ['UTF-16BE', utf16le(SOURCE).swap16(), 'utf-16be', SOURCE],
  ['UTF-16LE with a BOM', utf16le(`\ufeff${SOURCE}`), 'utf-16le', SOURCE],
  ['UTF-16BE with a BOM', utf16le(`\ufeff${SOURCE}`).swap16(), 'utf-16be', SOURCE],
  ['UTF-16 with a lone surrogate', utf16le('/* \ud800 */ int x;'), 'utf-16le', '/* \ud800 */ int x;'],
  ['UTF-16 cut short', Buffer.concat([utf16le('int x;'), bytesOf('y')]), 'utf-16le', 'int x;'],
  ['UTF-8 with a stray byte', bytesOf('/* caf{c3a9} {ff} */ int x;'), 'utf-8', '/* café \ue000 */ int x;'],
  ['a BOM and a stray byte', bytesOf('{efbbbf}/* {e9} */ int x;'), 'utf-8', '/* \ue000 */ int x;'],
  ['a stray NUL', bytesOf('/* {00} */ int x;'), 'utf-8', '/* \0 */ int x;'],
  ['Latin-1', bytesOf('/* {a9} Andr{e9} */ int x;'), 'latin1', '/* © André */ int x;'],
  ['Latin-1 that is also valid GBK', bytesOf('/* Gr{f6df}e {fc}ber */ int x;'), 'latin1', '/* Größe über */ int x;'],
  ['Latin-1 before an escape', bytesOf('f("caf{e9}\\n"); int x;'), 'latin1', 'f("café\\n"); int x;'],
  ['Latin-1 before an escaped quote', bytesOf('f("\\"{e9}\\""); int x;'), 'latin1', 'f("\\"é\\""); int x;'],
  ['GBK', bytesOf('/* {b4f2bfaacec4bcfecaa7b0dc} */ int x;'), 'gbk', '/* 打开文件失败 */ int x;'],
  ['GBK beside ASCII words', bytesOf('// open{cec4bcfe}x\nint x;'), 'gbk', '// open文件x\nint x;'],
  ['GBK with a backslash trail byte', bytesOf('f("{d55c}"); int x;'), 'gbk', 'f("誠"); int x;'],
  ['Shift-JIS', bytesOf('/* {837483408343838b82f08a4a82ad} */ int x;'), 'shift_jis', '/* ファイルを開く */ int x;'],
  ['Shift-JIS ending a string in 0x5C', bytesOf('f("{955c}"); int x;'), 'shift_jis', 'f("表"); int x;'],
  ['Shift-JIS ending a comment in 0x5C', bytesOf('// {89c2945c}\nint x;'), 'shift_jis', '// 可能\nint x;'],
  ['Shift-JIS half-width kana', bytesOf('/* {b4d7b0955c8ea682f0} */ int x;'), 'shift_jis', '/* ｴﾗｰ表示を */ int x;'],
  ['two Shift-JIS spellings', bytesOf('/* {82f081e08790} */ int x;'), 'shift_jis', '/* を≒\ue000 */ int x;'],
];

describe('decode', () => {
  for (const [name, bytes, encoding, text] of SAMPLES) {
    it(`reads ${name}, and writes an edit back with no other change`, () => {
      const file = decode(bytes);
      assert.deepEqual({ encoding: file.encoding, text: file.text }, { encoding, text });

      const expected = Buffer.from(bytes);
      expected[expected.lastIndexOf('x')] = 'z'.charCodeAt(0);
      assert.deepEqual(Buffer.from(file.encode(text.replace('x;', 'z;'))), expected);
    });
  }

  it('reads an empty file', () => {
    assert.equal(decode(new Uint8Array()).text, '');
  });

  it('writes text that a fix copied within the file in the bytes that it had', () => {
    const file = decode(bytesOf('f("{955c8ea6}");'));
    assert.deepEqual(file.encode(`${file.text} g("表示");`), bytesOf('f("{955c8ea6}"); g("{955c8ea6}");'));
  });

  it('refuses to write a character that it cannot spell', () => {
    assert.throws(() => decode(bytesOf('/* Andr{e9} */')).encode('日'), /cannot write '日'.*latin1/);
  });

  it('loses no byte of arbitrary text', () => {
    let seed = 1;
    const next = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
    const pieces = ['a', ' ', '\\', '"', '\n', '{c3a9}', '{ee8080}', '{efbbbf}', '{efbfbd}', '{82a0}', '{b4f2}'];
    for (let round = 0; round < 2000; round++) {
      const piece = () => (next(4) === 0 ? `{${(0x80 + next(0x80)).toString(16)}}` : pieces[next(pieces.length)]);
      const bytes = bytesOf(Array.from({ length: 1 + next(20) }, piece).join(''));
      const file = decode(bytes);
      assert.equal(Buffer.from(file.encode(file.text)).toString('hex'), bytes.toString('hex'));
    }
  });

  it('refuses binaries', () => {
    const elfHeader = bytesOf('{7f}ELF{020101000000000000000000}');
    const everyByte = Uint8Array.from({ length: 1024 }, (_, index) => index * 7);
    const utf32 = bytesOf('{fffe0000}i{000000}n{000000}t{000000}');
    for (const bytes of [elfHeader, everyByte, utf32, new Uint8Array(64)]) {
      assert.throws(() => decode(bytes), BinaryFileError);
    }
  });
});
