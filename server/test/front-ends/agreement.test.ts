import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { FileChangeType } from 'vscode-languageserver';
import { BASIC_CLIENT, FULL_CLIENT, uriOf } from '../lsp/fake-editor';
import { CALLER, RETURNING_HELPER, UNCLEARED_ERRNO } from '../lsp/samples';
import { useServerProcesses } from '../lsp/server-process';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

const SERVER = [path.resolve(__dirname, '../../../dist/cli.js'), 'lsp'];
const SEVERITIES = ['', 'error', 'warning', 'info'];
const PRINTER =
  '#include <stdio.h>\nint main(void)\n{\n    for (int i = 0; i < 9; i++)\n        printf("%d\\n", i);\n    return 0;\n}\n';

describe('the command line and the editor', () => {
  const startServer = useServerProcesses();
  const tree = useTempTrees();

  it('give a file the same findings alone, through its folder and open, and follow an edited helper', async () => {
    const sources = {
      'mes données/caller é.c': CALLER.replaceAll('\n', '\r\n'),
      'old/parse.c': UNCLEARED_ERRNO,
      'src/main.c': PRINTER,
      'src/parse.c': UNCLEARED_ERRNO.replaceAll('\n', '\r'),
      // Only a front end that knows the root can tell that this is a test.
      'tests/unit/main.c': PRINTER,
      'vendor/helper.c': RETURNING_HELPER + UNCLEARED_ERRNO.replace('parse', 'scan'),
    };
    const settings = { exclude: ['vendor/'], overrides: [{ files: ['old/'], rules: { all: 'error' } }] };
    const root = tree({ ...sources, '.errlint.json': JSON.stringify(settings) });
    const uri = (name: string) => uriOf(path.join(root, name));
    const { editor } = startServer(SERVER);
    await editor.initialize([path.join(root, 'src')]);

    const seen = { alone: [] as string[], byFolder: [] as string[], open: [] as string[] };
    for (const [name, text] of Object.entries(sources)) {
      seen.alone.push(...(await realRun(root, [name])).findings);
      const inFolder = await realRun(root, [path.dirname(name)]);
      seen.byFolder.push(...inFolder.findings.filter((finding) => finding.startsWith(name)));
      await editor.open(uri(name), text);
      for (const { range, severity = 0, code } of await editor.diagnostics(uri(name))) {
        seen.open.push(`${name}:${range.start.line + 1}:${range.start.character + 1} ${SEVERITIES[severity]} ${code}`);
      }
    }
    const { findings } = await realRun(root);
    assert.deepEqual(
      findings.map((finding) => finding.split(':')[0]),
      Object.keys(sources).slice(0, 4),
    );
    assert.deepEqual(seen, { alone: findings, byFolder: findings, open: findings });

    await editor.replace(uri('vendor/helper.c'), 'path);', 'path); exit(1);');
    assert.deepEqual(await editor.diagnostics(uri('mes données/caller é.c'), []), []);
  });

  for (const [how, client] of [
    ['watched', FULL_CLIENT],
    ['polled', BASIC_CLIENT],
  ] as const) {
    it(`reload a ${how} configuration, and show its mistakes until they are mended`, async () => {
      const root = tree({ 'a.c': CALLER, '.errlint.json': '{}' });
      const [uri, file] = [uriOf(path.join(root, 'a.c')), path.join(root, '.errlint.json')];
      const { editor } = startServer(SERVER);
      const configure = async (returns: string) => {
        writeFileSync(file, `{"functions": [{"names": ["complain"],\n"returns": "${returns}"}]}`);
        await (client === FULL_CLIENT ? editor.reportOnDisk(file, FileChangeType.Changed) : editor.save(uri));
      };
      await editor.initialize([root], client);
      await editor.open(uri, CALLER);
      assert.deepEqual(await editor.diagnostics(uri), []);

      await configure('always');
      await editor.diagnostics(uri, ['unchecked-result']);

      await configure('nevr');
      const [{ range, message }] = await editor.diagnostics(uriOf(file));
      assert.deepEqual(
        [range.start, message],
        [{ line: 1, character: 11 }, "unknown value 'nevr'; did you mean 'never'?"],
      );
      assert.deepEqual(editor.alerts, [`errlint cannot use ${file}:2:12: ${message}`]);
      await editor.replace(uri, 'first_byte', 'first');
      assert.equal((await editor.diagnostics(uri)).length, 1, 'the last good configuration stays in force');

      await configure('never');
      await editor.diagnostics(uri, []);
      assert.deepEqual(await editor.diagnostics(uriOf(file)), []);
    });
  }
});
