import assert from 'node:assert/strict';
import { LineMap } from '../../src/text/line-map';

describe('LineMap', () => {
  const text = 'a\nbb\r\nc\r\rd\fe';
  const lines = new LineMap(text);

  it('ends a line at LF, CRLF and CR, but not at a form feed', () => {
    const spans = Array.from({ length: lines.lineCount }, (_, index) => lines.lineSpan(index + 1));
    assert.deepEqual(
      spans.map(({ start, end }) => text.slice(start, end)),
      ['a', 'bb', 'c', '', 'd\fe'],
    );
  });

  it('converts both ways', () => {
    for (const [offset, line, column] of [
      [0, 1, 1],
      [1, 1, 2],
      [3, 2, 2],
      [6, 3, 1],
      [8, 4, 1],
      [12, 5, 4],
    ]) {
      assert.deepEqual(lines.positionAt(offset), { line, column });
      assert.equal(lines.offsetAt({ line, column }), offset);
    }
  });

  it('clamps what lies outside the text', () => {
    assert.deepEqual(lines.positionAt(99), { line: 5, column: 4 });
    assert.equal(lines.offsetAt({ line: 2, column: 99 }), 4);
    assert.equal(lines.offsetAt({ line: 99, column: 1 }), text.length);
    assert.deepEqual(new LineMap('').positionAt(0), { line: 1, column: 1 });
  });
});
