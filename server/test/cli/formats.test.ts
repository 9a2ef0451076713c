import assert from 'node:assert/strict';
import { colorsFor } from '../../src/cli/colors';
import { type FormatName, FORMATS } from '../../src/cli/formats/registry';
import type { Finding } from '../../src/rules/finding';

const spanOf = (text: string, part: string) => ({ start: text.indexOf(part), end: text.indexOf(part) + part.length });

/** Formats one finding, at the word `here`. */
function format(name: FormatName, text: string, details: Partial<Finding> = {}, label = 'a.c') {
  const finding: Finding = {
    ...spanOf(text, 'here'),
    rule: 'rule',
    severity: 'warning',
    message: 'message',
    function: undefined,
    related: [],
    fixes: [],
    ...details,
  };
  const files = [{ label, text, findings: [finding], functions: 2, skipped: [] }];
  return FORMATS[name]({ files, problems: [], fixCount: 0 }, colorsFor('never', false, {}), process.cwd());
}

describe('output formats', () => {
  const text = 'first();\r\n\r\n\r\nsecond();\r\nbetween();\r\nhere(third);\r\n';
  const details: Partial<Finding> = {
    function: 'save',
    related: ['first', 'second', 'third'].map((word) => ({ ...spanOf(text, word), message: `the ${word} step` })),
    fixes: [
      { title: 'Repair it', safe: false, edits: [{ ...spanOf(text, 'between();\r\n'), text: 'x' }] },
      { title: 'Choose this', safe: true, isChoice: true, edits: [] },
    ],
  };

  it('pretty shows the evidence in the source, and the fixes', () => {
    assert.deepEqual(format('pretty', text, details).split('\n'), [
      'a.c:6:1: warning: message [rule]',
      ' 1 | first();',
      '   | ----- the first step',
      '   :',
      ' 4 | second();',
      '   | ------ the second step',
      ' 5 | between();',
      ' 6 | here(third);',
      '   | ^^^^',
      '   |      ----- the third step',
      '   = fix: Repair it (--fix --unsafe-fixes)',
      '   =  or: Choose this',
      '',
      '',
    ]);
  });

  for (const [name, source, shown, cells] of [
    ['tabs', 'a\tb\there', 'a       b       here', 16],
    ['wide characters', '日本🙂 here', '日本🙂 here', 7],
    ['combining marks', 'e\u0301 here', 'e\u0301 here', 2],
    ['escaped controls', '\f here', '\\x0c here', 5],
    [
      'a line too long to show',
      `${'x'.repeat(900)}here${'y'.repeat(900)}`,
      `...${'x'.repeat(40)}here${'y'.repeat(116)}...`,
      43,
    ],
  ] as const) {
    it(`pretty keeps the carets in place with ${name}`, () => {
      assert.deepEqual(format('pretty', source).split('\n').slice(1, 3), [
        ` 1 | ${shown}`,
        `   | ${' '.repeat(cells)}^^^^`,
      ]);
    });
  }

  it('pretty underlines the first line of a longer span', () => {
    assert.match(format('pretty', 'here(a,\n b)', { end: 11 }), /\| here\(a,\n +\| \^{7}\n\n$/);
  });

  it('gcc gives a line to the finding and to each step', () => {
    assert.deepEqual(format('gcc', text, details).split('\n'), [
      'a.c:6:1: warning: message [rule]',
      'a.c:1:1: note: the first step',
      'a.c:4:1: note: the second step',
      'a.c:6:6: note: the third step',
      '',
    ]);
  });

  it('json has the documented shape', () => {
    assert.deepEqual(JSON.parse(format('json', text, { ...details, related: details.related?.slice(0, 1) })), {
      version: 1,
      findings: [
        {
          path: 'a.c',
          line: 6,
          column: 1,
          endLine: 6,
          endColumn: 5,
          rule: 'rule',
          severity: 'warning',
          message: 'message',
          function: 'save',
          related: [{ path: 'a.c', line: 1, column: 1, endLine: 1, endColumn: 6, message: 'the first step' }],
          fixes: [
            { title: 'Repair it', safe: false, edits: [{ line: 5, column: 1, endLine: 6, endColumn: 1, text: 'x' }] },
            { title: 'Choose this', safe: true, choice: true, edits: [] },
          ],
        },
      ],
      summary: { files: 1, functions: 2, skippedFunctions: 0, suppressed: 0, baselined: 0 },
    });
  });

  describe('control characters', () => {
    const controls = ['\x1b', '\x07', '\x7f', '\x9b', '\u202e', '\u2028'];
    const odd = controls.join('');
    const oddDetails = {
      message: odd,
      related: [{ start: 0, end: 1, message: odd }],
      fixes: [{ title: odd, safe: true, edits: [] }],
    };

    for (const name of Object.keys(FORMATS) as FormatName[]) {
      it(`never pass through ${name}`, () => {
        const output = format(name, `${odd} here`, oddDetails, `${odd}\nforged.c`);
        assert.deepEqual(
          controls.filter((control) => output.includes(control)),
          [],
        );
        assert.doesNotMatch(output, /^forged/m);
      });
    }

    it('survive in json as escapes', () => {
      assert.equal(JSON.parse(format('json', 'here', oddDetails)).findings[0].message, odd);
    });
  });
});
