import assert from 'node:assert/strict';
import { outline } from '../../src/syntax/outliner';

const namesIn = (text: string) => outline(text).functions.map(({ name, isBroken }) => (isBroken ? `${name}!` : name));

describe('outline', () => {
  it('finds the name in every shape of header', () => {
    const text = `
      static int plain(void) {}
      void (*returns_pointer(int signal))(int) {}
      int (wrapped)(int c) {}
      REGISTER(thing) struct node *after_macro(int a) __acquires(lock) {}
      int old_style(a, b) char *a; int b; {}
      struct __attribute__((packed)) record { int x; };
      int table[] = { f(1) };`;
    assert.deepEqual(namesIn(text), ['plain', 'returns_pointer', 'wrapped', 'after_macro', 'old_style']);
  });

  it('is not misled by braces in comments, literals and macros', () => {
    const text = `void a(void) { /* } */ puts("}"); c = '}'; n = 1'000; // }\n#define X }\n}\nvoid b(void) {}`;
    assert.deepEqual(namesIn(text), ['a', 'b']);
  });

  it('lets a missing brace spoil one function', () => {
    assert.deepEqual(namesIn('void a(void)\n{\n  if (x) {\n}\nvoid b(void)\n{\n}\n'), ['a!', 'b']);
  });

  it('lets a surplus brace spoil one function', () => {
    assert.deepEqual(namesIn('void a(void)\n{\n  }\n  f();\n}\nvoid b(void)\n{\n}\n'), ['a!', 'b']);
  });

  it('reads on past a half-typed header', () => {
    assert.deepEqual(namesIn('static int typing(\n\nvoid a(void)\n{\n}\nvoid b(void)\n{\n}\n'), ['a', 'b']);
  });

  it('counts enumerators until their value depends on the build', () => {
    const { enumerators } = outline('enum { A, B = -2, C,\n#if X\nD,\n#endif\nE, F = 7 };');
    assert.deepEqual(Object.fromEntries(enumerators), { A: 0, B: -2, C: -1, F: 7 });
  });
});
