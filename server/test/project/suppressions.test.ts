import assert from 'node:assert/strict';
import { colorsFor } from '../../src/cli/colors';
import { formatJson } from '../../src/cli/formats/json';
import { summaryOf } from '../../src/cli/summary';
import { applyEdits } from '../../src/edits/apply';
import { fixText } from '../../src/project/fix-text';
import { RULES_OF_CHECK } from '../../src/project/suppressions/clang-tidy-checks';
import { disableForFile, disableForLine } from '../../src/project/suppressions/disable-edits';
import { RULES } from '../../src/rules/registry';
import { lintText, projectOf } from '../support/lint';

const inFunction = (body: string): string => `void f(const char *p)\n{\n${body}\n}\n`;

async function fixed(text: string, unsafe = false): Promise<string> {
  const project = await projectOf({ 'a.c': text });
  const lint = (draft: string): ReturnType<typeof project.lint> => {
    project.change('a.c', draft);
    return project.lint('a.c');
  };
  return fixText(text, lint(text), lint, { unsafe }).text;
}

describe('suppression comments', () => {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    it(`hide, count and go away with ${JSON.stringify(lineEnd)} line ends`, async () => {
      const kept = '\t// errlint-disable-next-line unchecked-result\n\tchdir(p);';
      const text = inFunction(`${kept}\n\t// errlint-disable-next-line\n\tp++;`).replaceAll('\n', lineEnd);
      assert.equal((await lintText(text)).suppressed, 1);
      assert.equal(await fixed(text, true), inFunction(`${kept}\n\tp++;`).replaceAll('\n', lineEnd));
    });
  }

  it('are counted in both summaries', async () => {
    const text = inFunction('chdir(p); // NOLINT\nchdir(p); // errlint-disable-line');
    const result = { files: [{ ...(await lintText(text)), label: 'a.c', text }], problems: [], fixCount: 0 };
    assert.match(formatJson(result), /"suppressed": ?2/);
    assert.match(summaryOf(result, {}, colorsFor('never', false, {})), /^2 findings suppressed by comments/m);
  });

  it('stay with their line when a fix inserts another above it', async () => {
    const suppressed = '// errlint-disable-next-line errno-magic-number\nn = strtol(p, 0, 10); if (errno == 34) g(n);';
    const text = `#include <errno.h>\n${inFunction(`long n;\n${suppressed}`)}`;
    assert.equal(await fixed(text), text.replace(suppressed, `errno = 0;\n${suppressed}`));
  });

  const removals = {
    'a trailing comment': ['p++; // errlint-disable-line wrong-check -- old', 'p++;'],
    'one name': [
      'chdir(p); // errlint-disable-line wrong-check, unchecked-result, signal-errno -- why',
      'chdir(p); // errlint-disable-line unchecked-result -- why',
    ],
    'a comment between tokens': ['int/* errlint-disable-line */x;', 'int x;'],
    'the end of a macro': ['#define A 1 \\\n  /* errlint-disable-line */\np++;', '#define A 1 \\\n\np++;'],
  };
  for (const [name, [before, after]] of Object.entries(removals)) {
    it(`are fixed by removing ${name}`, async () => {
      assert.equal(await fixed(inFunction(before)), inFunction(after));
    });
  }

  it('lose both ends of a region in one fix', async () => {
    const text = inFunction('/* errlint-disable wrong-check */\np++;\n/* errlint-enable */');
    assert.equal(applyEdits(text, (await lintText(text)).findings[0].fixes[0].edits), inFunction('p++;'));
  });

  it('get the nearest name for an unknown one', async () => {
    const text = inFunction('// errlint-disable-next-line uncheked-result\nchdir(p);');
    const [finding] = (await lintText(text)).findings;
    assert.match(finding.message, /Did you mean `unchecked-result`/);
    assert.deepEqual(
      finding.fixes.map(({ edits }) => applyEdits(text, edits)),
      [text.replace('uncheked', 'unchecked'), inFunction('chdir(p);')],
    );
  });

  it('are not judged in a skipped function or its callers', async () => {
    const comment = '// errlint-disable-line unchecked-result';
    const report = await lintText(`${inFunction(`chdir(p) = = ; ${comment}`)}void g(void)\n{\nf(""); ${comment}\n}\n`);
    assert.deepEqual([report.skipped.length, report.findings], [1, []]);
  });

  it('are not judged for rules that did not run', async () => {
    const text = inFunction('chdir(p); // errlint-disable-line\nchdir(p); // errlint-disable-line unchecked-result');
    assert.deepEqual((await lintText(text, ['unused-suppression'])).findings, []);
  });

  it('map clang-tidy checks to rules that exist', () => {
    const unknown = Object.values(RULES_OF_CHECK)
      .flat()
      .filter((rule) => !RULES.some(({ name }) => name === rule));
    assert.deepEqual(unknown, []);
  });
});

describe('edits that disable a rule', () => {
  const next = '/* errlint-disable-next-line unchecked-result */';
  const here = '/* errlint-disable-line unchecked-result */';
  const cases = {
    'keep the indentation': ['\t chdir(p);', `\t ${next}\n\t chdir(p);`],
    'join a comment': [
      '// errlint-disable-next-line partial-io -- why\nchdir(p);',
      '// errlint-disable-next-line partial-io, unchecked-result -- why\nchdir(p);',
    ],
    'stay above NOLINTNEXTLINE': ['// NOLINTNEXTLINE(a)\nchdir(p);', `${next}\n// NOLINTNEXTLINE(a)\nchdir(p);`],
    'stay out of a continued string': ['p = "a\\\nb"; chdir(p);', `p = "a\\\nb"; ${here} chdir(p);`],
    'stay out of a comment': ['/* a\nb */ chdir(p);', `/* a\nb */ ${here} chdir(p);`],
  };
  for (const [name, [before, after]] of Object.entries(cases)) {
    it(name, async () => {
      const text = inFunction(before);
      const edit = disableForLine(text, (await lintText(text)).findings[0]);
      assert.ok(edit);
      assert.equal(applyEdits(text, [edit]), inFunction(after));
      assert.deepEqual((await lintText(inFunction(after))).findings, []);
    });
  }

  it('go below the licence for a file, and join there', () => {
    const disable = (text: string, rule: string): string => applyEdits(text, [disableForFile(text, rule)]);
    assert.equal(
      disable(disable('// Licence\r\n// text\r\n\r\nint x;\r\n', 'partial-io'), 'wrong-check'),
      '// Licence\r\n// text\r\n/* errlint-disable partial-io, wrong-check */\r\n\r\nint x;\r\n',
    );
    assert.equal(disable('int x;', 'partial-io'), '/* errlint-disable partial-io */\nint x;');
  });
});
