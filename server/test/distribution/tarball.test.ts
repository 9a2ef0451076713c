import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { rulesOf, uriOf } from '../lsp/fake-editor';
import { UNCHECKED_FOPEN } from '../lsp/samples';
import { useServerProcesses } from '../lsp/server-process';

const REPOSITORY = path.join(__dirname, '../../..');

/** Does not compile if a type is missing, is `any`, or needs a package that a user may lack. */
const TYPED_USE = `import { lintFiles, lintText, type Finding, type Report } from 'errlint';
export async function first(): Promise<Finding | undefined> {
  const report: Report = await lintText('', { path: 'a.c', select: ['all'] });
  // @ts-expect-error
  await lintFiles('a.c');
  // @ts-expect-error
  report.findings[0].line.toUpperCase();
  return report.findings[0];
}
`;

describe('the npm tarball, installed outside the checkout', () => {
  const startServer = useServerProcesses();
  let cwd: string;
  let command: string;
  let packed: string[];

  const node = (...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const write = (name: string, text: string) => writeFileSync(path.join(cwd, name), text);

  before(() => {
    cwd = realpathSync(mkdtempSync(path.join(tmpdir(), 'errlint-test-')));
    command = path.join(cwd, 'node_modules/.bin/errlint');
    write('package.json', '{}');
    write('a.c', UNCHECKED_FOPEN);
    const listing = execFileSync('npm', ['pack', '--json', '--pack-destination', cwd], {
      cwd: REPOSITORY,
      stdio: 'pipe',
    });
    const [{ filename, files }] = JSON.parse(listing.toString());
    packed = files.map((file: { path: string }) => file.path);
    execFileSync('npm', ['install', '--offline', '--no-audit', '--prefix', cwd, `./${filename}`], {
      cwd,
      stdio: 'pipe',
    });
  });
  after(() => rmSync(cwd, { recursive: true, force: true }));

  it('holds no sources, maps or extension, and brings no other package', () => {
    const shipped =
      /^(dist\/[\w-]+\.(js|d\.ts|txt)|grammars\/.*\.wasm|docs\/.*\.md|images\/vscode\.png|schema\/.*|LICENSE|README\.md|package\.json)$/;
    assert.deepEqual(
      packed.filter((file) => !shipped.test(file) || file === 'dist/extension.js'),
      [],
    );
    assert.ok(packed.includes('dist/THIRD-PARTY-NOTICES.txt'));
    assert.deepEqual(
      readdirSync(path.join(cwd, 'node_modules')).filter((name) => !name.startsWith('.')),
      ['errlint'],
    );
  });

  it('lints', () => {
    const { status, stdout } = spawnSync(command, ['--format', 'gcc', 'a.c'], { cwd, encoding: 'utf8' });
    assert.equal(status, 1);
    assert.match(stdout, /^a\.c:5:\d+: warning: .* \[unchecked-result\]$/m);
  });

  it('serves LSP, with links to the pages that it ships', async () => {
    const uri = uriOf(path.join(cwd, 'a.c'));
    const { editor, quit } = startServer([command, 'lsp']);
    await editor.initialize([cwd]);
    await editor.open(uri, UNCHECKED_FOPEN);
    const diagnostics = await editor.diagnostics(uri);
    assert.deepEqual(rulesOf(diagnostics), ['unchecked-result']);
    const page = path.join(cwd, 'node_modules/errlint/docs/rules/unchecked-result.md');
    assert.equal(diagnostics[0].codeDescription?.href, uriOf(page));
    assert.equal(await quit(), 0);
  });

  it("gives the command's findings through import and through require", () => {
    const { findings, summary } = JSON.parse(node(command, '--format', 'json', 'a.c').stdout);
    assert.equal(findings.length, 1);
    write('use.mjs', "import { lintFiles } from 'errlint'; console.log(JSON.stringify(await lintFiles(['a.c'])));");
    write(
      'use.cjs',
      `require('errlint').lintText(${JSON.stringify(UNCHECKED_FOPEN)}, { path: 'a.c' }).then(JSON.stringify).then(console.log);`,
    );
    for (const script of ['use.mjs', 'use.cjs']) {
      const { stdout, stderr } = node(script);
      assert.equal(stderr, '');
      assert.deepEqual(JSON.parse(stdout), { findings, problems: [], summary });
    }
  });

  it('has types for both kinds of module', () => {
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) write(file, TYPED_USE);
    const options = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2020'];
    const { status, stdout } = node(require.resolve('typescript/bin/tsc'), ...options, ...files);
    assert.deepEqual([status, stdout], [0, '']);
  });
});
