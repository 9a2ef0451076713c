import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'mocha';
import { useTempTrees } from '../support/temp-tree';
import { BASIC_CLIENT, FULL_CLIENT, rulesOf, uriOf } from './fake-editor';
import { UNCHECKED_FOPEN, UNCLEARED_ERRNO } from './samples';
import { useServerProcesses } from './server-process';

const CLI = path.resolve(__dirname, '../../../dist/cli.js');

const CASES = [
  { rule: 'errno-not-cleared', text: UNCLEARED_ERRNO, fixed: /errno = 0;\n {4}\*value = strtol/ },
  { rule: 'unchecked-result', text: UNCHECKED_FOPEN, fixed: /🙂 \*\/ FILE \*file = fopen\(path, "r"\);\s+if \(/ },
];

const EDITORS = [
  { name: 'a full client', client: FULL_CLIENT, args: ['lsp', '--stdio'] },
  { name: 'a basic client', client: BASIC_CLIENT, args: ['lsp'] },
];

describe('the built server on stdio', () => {
  const startServer = useServerProcesses();
  const tempTree = useTempTrees();

  for (const { name, client, args } of EDITORS) {
    for (const { rule, text, fixed } of CASES) {
      it(`reports and fixes ${rule} for ${name}, as \`errlint ${args.join(' ')}\``, async () => {
        const root = tempTree({ 'a.c': text });
        const uri = uriOf(path.join(root, 'a.c'));
        const { editor, quit } = startServer([CLI, ...args]);
        await editor.initialize([root], client);

        await editor.open(uri, text);
        const diagnostics = await editor.diagnostics(uri);
        assert.deepEqual(rulesOf(diagnostics), [rule]);

        const [action] = await editor.codeActions(uri, diagnostics[0]?.range ?? assert.fail(), { diagnostics });
        await editor.apply(uri, action);
        assert.match(editor.buffer(uri).getText(), fixed);
        assert.deepEqual(await editor.diagnostics(uri), []);
        assert.equal(await quit(), 0);
      });
    }
  }
});
