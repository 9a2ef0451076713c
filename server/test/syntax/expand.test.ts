import assert from 'node:assert/strict';
import { expandMacros } from '../../src/syntax/expand';
import { tokenize } from '../../src/syntax/lexer';
import { spell } from '../../src/syntax/token';
import { variantsOf } from '../../src/syntax/variants';

const expand = (text: string) => expandMacros(tokenize(text), () => undefined);

describe('macro expansion', () => {
  const cases = [
    ['rescans for a function-like macro', '#define f(x) x + 1\n#define g f\ng(2)', '2 + 1'],
    ['stops at a macro that names itself', '#define f(x) f(x + 1)\nf(f(0))', 'f ( f ( 0 + 1 ) + 1 )'],
    ['pastes before it expands', '#define A 1\n#define cat(a, b) a##b\ncat(A, B) cat(, A)', 'AB 1'],
    ['makes strings', '#define s(x) #x\ns(a "b")', '"a\\"b\\""'],
    [
      'drops the comma before empty variable arguments',
      '#define p(f, ...) q(f, ##__VA_ARGS__)\np(1) p(1, 2)',
      'q ( 1 ) q ( 1 , 2 )',
    ],
    ['knows __VA_OPT__', '#define p(...) q(0 __VA_OPT__(,) __VA_ARGS__)\np() p(1)', 'q ( 0 ) q ( 0 , 1 )'],
    ['follows #undef', '#define A 1\nA\n#undef A\nA', '1 A'],
  ];
  for (const [title, text, expected] of cases) it(title, () => assert.equal(spell(expand(text)), expected));

  it('keeps arguments at their place and puts the body at the call', () => {
    const text = '#define twice(x) x * 2\ntwice(size)';
    assert.deepEqual(
      expand(text).map(({ start, end }) => text.slice(start, end)),
      ['size', 'twice(size)', 'twice(size)'],
    );
  });
});

describe('#if variants', () => {
  const variants = (text: string) => variantsOf(tokenize(text)).map(spell);

  it('keeps one choice of each macro throughout', () => {
    assert.deepEqual(variants('#ifdef X\na\n#else\nb\n#endif\n#if !defined(X)\nc\n#endif'), ['a', 'b c']);
  });

  it('puts POSIX first, and leaves dead arms out', () => {
    assert.deepEqual(variants('#ifdef _WIN32\nw\n#elif 0\ndead\n#else\np\n#endif'), ['p', 'w']);
  });
});
