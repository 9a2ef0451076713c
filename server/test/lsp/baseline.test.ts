import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FileChangeType } from 'vscode-languageserver';
import { BASELINE_FILE_NAME } from '../../src/project/root';
import { errlint, functionOf } from '../support/command-line';
import { uriOf } from './fake-editor';
import { useServers } from './in-process';

const OLD = functionOf('f', 'chdir(p);');
const RULE = 'unchecked-result';

describe('the baseline in the editor', () => {
  const { tempTree, connect, openFolder } = useServers();

  it('hides old findings in an unsaved buffer, and shows the new one', async () => {
    const root = tempTree({ 'a.c': OLD });
    await errlint(root, ['--update-baseline']);
    const [editor, uri] = [connect(), uriOf(path.join(root, 'a.c'))];
    await editor.initialize([root]);
    await editor.open(uri, functionOf('g', 'chdir(p);') + OLD);
    assert.deepEqual(
      (await editor.diagnostics(uri)).map(({ range }) => range.start.line),
      [2],
    );
  });

  it('takes effect as it comes and goes, and outlasts a mistake', async () => {
    const { editor, uri, file } = await openFolder({ 'a.c': OLD });
    const baseline = file(BASELINE_FILE_NAME);
    await editor.diagnostics(uri, [RULE]);

    await errlint(file('.'), ['--update-baseline']);
    await editor.reportOnDisk(baseline, FileChangeType.Created);
    await editor.diagnostics(uri, []);

    writeFileSync(baseline, '{"errlintBaseline":2}\n');
    await editor.reportOnDisk(baseline, FileChangeType.Changed);
    assert.match(String((await editor.diagnostics(uriOf(baseline)))[0]?.message), /upgrade errlint/);
    await editor.close(uri);
    await editor.open(uri, OLD + functionOf('g', 'chdir(p);'));
    await editor.diagnostics(uri, [RULE]);

    rmSync(baseline);
    await editor.reportOnDisk(baseline, FileChangeType.Deleted);
    await editor.diagnostics(uri, [RULE, RULE]);
  });
});
