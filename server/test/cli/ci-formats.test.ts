import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import type { Log, Region, Run } from 'sarif';
import { SaxesParser } from 'saxes';
import { colorsFor } from '../../src/cli/colors';
import { type FormatName, FORMATS } from '../../src/cli/formats/registry';
import type { RunResult } from '../../src/project/lint-paths';
import type { Finding } from '../../src/rules/finding';
import { RULES } from '../../src/rules/registry';
import { LineMap } from '../../src/text/line-map';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

const SAVE = readFileSync(path.join(__dirname, '../../../examples/save.c'), 'utf8');
const ROOT = path.resolve('/project');
const HOSTILE_NAMES = [
  'a b/100%25#?.c',
  'c:,line=9::x.c',
  '"<&]]>\'.c',
  'é🙂[1]^|.c',
  'a\r\n::error::forged.c',
  '\x1b[31m\uffff.c',
];

const format = (name: FormatName, result: RunResult, cwd = ROOT): string =>
  FORMATS[name](result, colorsFor('never', false, {}), cwd);

/** A run with one finding, on the first word of a file. */
function runWith(label: string, details: Partial<Finding> = {}): RunResult {
  const finding: Finding = {
    ...{ start: 0, end: 5, rule: 'unchecked-close', severity: 'warning', message: 'lost', function: 'f' },
    ...{ related: [], fixes: [], ...details },
  };
  const file = { label, text: 'close(fd);\nnext();\n', findings: [finding], functions: 1, skipped: [] };
  return { files: [file], problems: [], fixCount: 0 };
}

const EMPTY: RunResult = { files: [], problems: [], fixCount: 0 };
const UNREADABLE: RunResult = { ...EMPTY, problems: [{ level: 'error', label: 'gone.c', message: 'no such file' }] };

async function lint(cwd: string, paths?: string[]): Promise<RunResult> {
  return { ...(await realRun(cwd, paths)), problems: [] };
}

describe('the formats for CI services', () => {
  const tempTree = useTempTrees();

  describe('sarif', () => {
    // The schema's pattern for a language tag is no valid regular expression in Unicode mode.
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const schema = require.resolve('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    before(() => ajv.addSchema(JSON.parse(readFileSync(schema, 'utf8')), 'sarif'));

    function validRun(result: RunResult, cwd?: string): Run {
      const log: Log = JSON.parse(format('sarif', result, cwd));
      assert.ok(ajv.validate('sarif', log), ajv.errorsText());
      return log.runs[0];
    }
    const uriOf = (run: Run) => run.results?.[0].locations?.[0].physicalLocation?.artifactLocation?.uri ?? '';

    it('is held to a schema that can refuse', () => {
      const log = JSON.parse(format('sarif', runWith('a.c')));
      log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri = 'a b.c';
      assert.equal(ajv.validate('sarif', log), false);
    });

    it('describes every rule, and has results even when there are none', () => {
      const { tool, results } = validRun(EMPTY);
      assert.deepEqual(results, []);
      assert.equal(tool.driver.rules?.length, RULES.length);
      const rule = tool.driver.rules.find(({ id }) => id === 'unchecked-result');
      assert.match(rule?.help?.markdown ?? '', /## Repaired\n\n```c/);
      assert.ok(rule?.properties?.tags?.includes('external/cwe/cwe-252'));
      // GitHub code scanning's limit.
      for (const { id, fullDescription } of tool.driver.rules)
        assert.ok(fullDescription && fullDescription.text.length <= 1024, id);
    });

    it('gives the flow to a finding, and a fix that mends it', async () => {
      const text = SAVE.replace('perror(path)', '/* é🙂 */ perror(path)').replaceAll('\n', '\r\n');
      const root = tempTree({ 'save.c': text });
      const { results, tool } = validRun(await lint(root), root);
      const result = results?.find(({ ruleId }) => ruleId === 'errno-clobbered') ?? assert.fail();
      assert.equal(tool.driver.rules?.[result.ruleIndex ?? -1].id, 'errno-clobbered');

      const lines = new LineMap(text);
      const spanOf = ({ startLine = 0, startColumn = 0, endLine = 0, endColumn = 0 }: Region = {}) => [
        lines.offsetAt({ line: startLine, column: startColumn }),
        lines.offsetAt({ line: endLine, column: endColumn }),
      ];
      const flow = result.codeFlows?.[0].threadFlows[0].locations ?? [];
      assert.deepEqual(
        flow.map(({ location }) => text.slice(...spanOf(location?.physicalLocation?.region))),
        ['fwrite', 'fclose', 'perror'],
      );

      let fixed = text;
      for (const edit of result.fixes?.[0].artifactChanges[0].replacements.toReversed() ?? []) {
        const [start, end] = spanOf(edit.deletedRegion);
        fixed = fixed.slice(0, start) + edit.insertedContent?.text + fixed.slice(end);
      }
      const after = await realRun(tempTree({ 'save.c': fixed }));
      assert.equal(after.findings.length, (results?.length ?? 0) - 1);
      assert.doesNotMatch(after.findings.join(), /errno-clobbered/);
    });

    it('encodes any path as a URI', () => {
      for (const name of HOSTILE_NAMES) {
        const inside = new URL(uriOf(validRun(runWith(name))), 'file:///project/');
        assert.equal(fileURLToPath(inside), path.join(ROOT, name));
        assert.equal(fileURLToPath(uriOf(validRun(runWith(`../${name}`)))), path.resolve('/', name));
      }
    });

    it('keeps code in a message from being read as a link or a placeholder', () => {
      const textOf = (message: string) => validRun(runWith('a.c', { message })).results?.[0].message.text;
      assert.equal(textOf('`open[i](1)` and `{0}`'), '`open\\[i\\](1)` and `{{0}}`');
      assert.equal(textOf('`fds[0]`'), '`fds[0]`');
    });

    it('says when a path went unlinted', () => {
      assert.deepEqual(validRun(UNREADABLE).invocations, [
        {
          executionSuccessful: false,
          toolExecutionNotifications: [{ level: 'error', message: { text: 'gone.c: no such file' } }],
        },
      ]);
    });
  });

  describe('github', () => {
    it('gives a command for each finding, with the evidence in its message', () => {
      const related = [{ start: 11, end: 15, message: '100% sure' }];
      assert.equal(
        format('github', runWith('a.c', { related })),
        '::warning title=errlint (unchecked-close),file=a.c,line=1,endLine=1,col=1,endColumn=6::' +
          'a.c:1:1: lost%0Aa.c:2:1: 100%25 sure\n',
      );
    });

    it('gives no columns to a finding of several lines', () => {
      assert.match(format('github', runWith('a.c', { end: 15, severity: 'info' })), /^::notice .*,line=1,endLine=2::/);
    });

    it('lets no name or message add a command or a property', () => {
      for (const name of HOSTILE_NAMES) {
        const output = format('github', runWith(name, { message: name }));
        const [, list] = /^::warning (.*?)::.*\n$/.exec(output) ?? assert.fail(output);
        const properties = list.split(',').map((pair) => pair.split(/=(.*)/));
        assert.deepEqual(
          properties.map(([key]) => key),
          ['title', 'file', 'line', 'endLine', 'col', 'endColumn'],
        );
        assert.equal(decodeURIComponent(properties[1][1]), name.replace('\x1b', '\\x1b'));
      }
    });
  });

  describe('gitlab', () => {
    it('has the fields that GitLab requires, whatever the name', () => {
      assert.deepEqual(JSON.parse(format('gitlab', EMPTY)), []);
      for (const name of HOSTILE_NAMES) {
        const [{ fingerprint, ...issue }] = JSON.parse(format('gitlab', runWith(name, { message: name })));
        assert.match(fingerprint, /^[0-9a-f]{32}$/);
        assert.deepEqual(issue, {
          type: 'issue',
          check_name: 'unchecked-close',
          description: name,
          categories: ['Bug Risk'],
          severity: 'major',
          location: { path: name, lines: { begin: 1, end: 1 } },
        });
      }
    });
  });

  describe('junit', () => {
    /** The elements in document order. The parser is strict, and throws on anything ill-formed. */
    function elementsOf(result: RunResult): Record<string, string>[] {
      const elements: Record<string, string>[] = [];
      const parser = new SaxesParser();
      parser.on('opentag', ({ name, attributes }) => elements.push({ element: name, ...attributes }));
      parser.write(format('junit', result)).close();
      return elements;
    }

    it('fails a test for a finding, passes a clean file, and puts an unreadable one in error', () => {
      const [faulty] = runWith('a.c').files;
      const files = [faulty, { ...faulty, label: 'b.c', findings: [] }];
      assert.deepEqual(elementsOf({ ...UNREADABLE, files }), [
        { element: 'testsuites', name: 'errlint', tests: '3', failures: '1', errors: '1' },
        { element: 'testsuite', name: 'a.c', tests: '1', failures: '1', errors: '0' },
        { element: 'testcase', name: 'unchecked-close at a.c:1:1', classname: 'errlint', file: 'a.c' },
        { element: 'failure', type: 'warning', message: 'lost' },
        { element: 'testsuite', name: 'b.c', tests: '1', failures: '0', errors: '0' },
        { element: 'testcase', name: 'b.c', classname: 'errlint', file: 'b.c' },
        { element: 'testsuite', name: 'gone.c', tests: '1', failures: '0', errors: '1' },
        { element: 'testcase', name: 'gone.c', classname: 'errlint', file: 'gone.c' },
        { element: 'error', message: 'no such file' },
      ]);
    });

    it('keeps any name and message as text', () => {
      for (const name of HOSTILE_NAMES) {
        const [, suite, , failure, ...rest] = elementsOf(runWith(name, { message: name }));
        const shown = name.replace('\r\n', '\\x0d\\x0a').replace('\x1b', '\\x1b').replace('\uffff', '\\uffff');
        assert.deepEqual([suite.name, failure.message, rest], [shown, shown, []]);
      }
    });
  });

  it('give the same bytes in any checkout, from any folder, with the paths in any order', async () => {
    const tree = { '.git/HEAD': '', 'src/a.c': SAVE, 'src/b.c': SAVE };
    const [one, other] = [tempTree(tree), path.join(tempTree(tree), 'src')];
    const [fromRoot, fromFolder] = [await lint(one), await lint(other, ['b.c', path.join(other, 'a.c')])];
    for (const name of ['sarif', 'github', 'gitlab'] as const) {
      assert.match(format(name, fromRoot, one), /["=]src\/a\.c/);
      assert.equal(format(name, fromFolder, other), format(name, fromRoot, one));
    }
  });

  it('give distinct fingerprints, which survive moved lines', async () => {
    async function fingerprints(text: string): Promise<string[]> {
      const root = tempTree({ 'a.c': text, 'b.c': text });
      const result = await lint(root);
      const all = JSON.parse(format('gitlab', result, root)).map((issue: Record<string, string>) => issue.fingerprint);
      const { runs }: Log = JSON.parse(format('sarif', result, root));
      assert.deepEqual(
        runs[0].results?.map(({ partialFingerprints }) => partialFingerprints?.['errlint/v1']),
        all,
      );
      return all;
    }
    const original = await fingerprints(SAVE);
    assert.ok(original.length > 2);
    assert.equal(new Set(original).size, original.length);
    assert.deepEqual(await fingerprints(`\n\n${SAVE.replaceAll('    ', '\t')}`), original);
  });
});
