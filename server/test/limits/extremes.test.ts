import assert from 'node:assert/strict';
import { lintText } from '../support/lint';

const DEEP = 100_000;
const LONG = 20_000;
const ARMS = 20_000;

function lines(count: number, line: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => line(index)).join(separator);
}

function nested(open: string, middle: string, close: string, depth = DEEP): string {
  return open.repeat(depth) + middle + close.repeat(depth);
}

/** Lints `big`, whose last statement is a fault, and `caller`, which follows it and has one too. */
async function outcomeOf(body: string, prelude = ''): Promise<{ found: unknown[]; skipped: string[] }> {
  const { findings, skipped } = await lintText(
    `${prelude}\nvoid big(int x, char *p)\n{\n${body}\nchdir(p);\n}\nvoid caller(char *p) { big(1, p); chdir(p); }\n`,
  );
  return {
    found: findings.map((finding) => finding.function),
    skipped: skipped.map(({ name, cause, reason }) => `${name} (${cause}): ${reason}`),
  };
}

describe('a function past a limit is named, and its caller is still linted', () => {
  const brackets = 'its brackets nest more than 256 deep';
  const levels = 'it nests more than 1000 levels deep';
  const tokens = 'its macros expand to more than 200000 tokens';
  const steps = 'its macros take more than 2000000 steps to expand';
  const doubling = `#define M0 x++\n${lines(40, (n) => `#define M${n + 1} M${n}; M${n}`)}`;
  const cases: [title: string, reason: string, body: string, prelude?: string][] = [
    ['parentheses', brackets, `x = ${nested('(', '1', ')')};`],
    ['blocks', brackets, nested('{', '', '}')],
    ['calls in calls', brackets, `${nested('f(', '1', ')')};`],
    ['parentheses in a macro argument', tokens, `ID(${nested('(', '1', ')')});`, '#define ID(a) a'],
    ['macro calls in macro calls', steps, `${nested('ID(', '1', ')')};`, '#define ID(a) a'],
    ['short macro calls', 'macro calls nest more than 200 deep', `${nested('I(', '1', ')', 201)};`, '#define I(a) a'],
    ['a long sum', levels, `x = ${lines(LONG, () => 'x', '+')};`],
    ['ifs in ifs', levels, `${'if (x) '.repeat(LONG)};`],
    ['a macro that doubles', tokens, 'M40;', doubling],
    ['a macro of its own that doubles', tokens, `${doubling}\nM40;`],
    ['a macro that multiplies its argument', tokens, 'W(W(W(x)));', `#define W(a) ${'a + '.repeat(400)}a`],
    ['a name that doubles', steps, `${nested('D(', 'a', ')', 40)};`, '#define C(a) a##a\n#define D(a) C(a)'],
    ['a string that doubles', steps, `${nested('D(', '"a"', ')', 40)};`, '#define C(a) #a\n#define D(a) C(a)'],
    ['a 10 MB line of statements', 'it is longer than 500000 tokens', 'x++;'.repeat(2_500_000)],
    ['calls that can fail', 'it has more than 2000 calls that can fail', 'chdir(p);'.repeat(2000)],
    ['handles', 'it has more than 200 calls that open a handle', 'fopen(p, "r");'.repeat(201)],
    [
      'backward jumps',
      'it chains more than 300 backward jumps',
      `l0: use(x);\n${lines(400, (n) => `l${n + 1}: if (g()) goto l${n};`)}`,
    ],
    ['one #if arm of two', brackets, `#if A\nx++;\n#else\nx = ${nested('(', '1', ')', 300)};\n#endif`],
  ];
  for (const [title, reason, body, prelude] of cases) {
    it(title, async () => {
      assert.deepEqual(await outcomeOf(body, prelude), { found: ['caller'], skipped: [`big (limit): ${reason}`] });
    });
  }

  it('even if every call that it makes is hidden by the limit', async () => {
    const { skipped } = await lintText(`${doubling.replace('x++', 'chdir("/")')}\nvoid hidden(void) { M40; }`);
    assert.deepEqual(
      skipped.map(({ name, reason }) => [name, reason]),
      [['hidden', tokens]],
    );
  });
});

describe('a large function within the limits is linted to its end', () => {
  const flags = lines(400, (n) => `int a${n} = 0; if (g(${n})) a${n} = 1;`);
  const chain = `void f0(void) {}\n${lines(LONG, (n) => `void f${n + 1}(void) { f${n}(); }`)}`;
  const cases: [title: string, body: string, prelude?: string][] = [
    ['the deepest brackets', `x = ${nested('g(', '1', ')', 255)};`],
    ['nearly the deepest expression', `x = ${lines(990, () => 'x', '+')};`],
    ['brackets in an #if', `#if ${nested('(', 'A', ')')}\nx++;\n#endif`],
    ['brackets at top level', '', `int v = ${nested('(', '1', ')')};\nint w[] = ${nested('{', '1', '}')};`],
    ['else if', lines(ARMS, (n) => `if (x == ${n}) x++;`, '\nelse ')],
    ['switch', `switch (x) {\n${lines(ARMS, (n) => `case ${n}: break;`)}\n}`],
    ['#if in #if', `${lines(LONG, (n) => `#if A${n}\nx++;`)}\n${'#endif\n'.repeat(LONG)}`],
    ['#elif', `#if A\n${lines(LONG, (n) => `#elif A${n}\nx++;`)}\n#endif`],
    ['independent branches', `${flags}\n${lines(400, (n) => `if (a${n}) g(${n});`)}`],
    ['variables', lines(2000, (n) => `int v${n} = g(); if (v${n}) x++;`)],
    ['computed gotos', lines(1000, (n) => `l${n}: if (g()) goto *p;`)],
    ['100,000 statements', 'x++;\n'.repeat(100_000)],
    ['a call chain', `f${LONG}();`, chain],
    ['a 10 MB string', `g("${'a'.repeat(10_000_000)}");`],
  ];
  for (const [title, body, prelude] of cases) {
    it(title, async () => assert.deepEqual(await outcomeOf(body, prelude), { found: ['big', 'caller'], skipped: [] }));
  }

  it('with all of its findings, though only the first get a new exit', async () => {
    const { findings } = await lintText(`void f(char *p)\n{\n${'    chdir(p);\n'.repeat(400)}}\n`);
    const offersTest = findings.map(({ fixes }) => fixes.some(({ title }) => title.startsWith('Test the result')));
    assert.deepEqual([findings.length, offersTest[0], offersTest.at(-1)], [400, true, false]);
  });
});

describe('what is not C, however long, is a syntax error', () => {
  const cases = {
    'a call of its own macro that is not closed': '#define OWN(a) a\nOWN(x;',
    digits: `x = ${'1'.repeat(10_000_000)};`,
    words: `${'a '.repeat(LONG)};`,
    dots: `${'x ... : '.repeat(LONG)};`,
    'closing brackets': `${') "a" '.repeat(LONG)};`,
  };
  for (const [title, body] of Object.entries(cases)) {
    it(title, async () => {
      const { found, skipped } = await outcomeOf(body);
      assert.deepEqual(found, ['caller']);
      assert.match(skipped.join(), /^big \(syntax\)/);
    });
  }
});
