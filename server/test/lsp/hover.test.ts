import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import * as lsp from 'vscode-languageserver/node';
import { BASIC_CLIENT } from './fake-editor';
import { useServers } from './in-process';
import { CALLER, CLOBBERED_ERRNO, EXITING_HELPER, SAFELY_FIXED, UNCHECKED_FOPEN, UNCLEARED_ERRNO } from './samples';

function inFunction(body: string, prelude = ''): string {
  return `#include <errno.h>\n#include <stdio.h>\n${prelude}\nint f(const char *path)\n{\n${body}\nreturn 0;\n}\n`;
}

describe('hovers', () => {
  const { openFolder } = useServers();

  async function hover(text: string, place: string, others = {}): Promise<string> {
    const { editor, uri } = await openFolder({ 'a.c': text, ...others });
    return (await editor.hover(uri, place)) ?? 'nothing';
  }

  it('tell how a library call fails, and the right test', async () => {
    assert.match(await hover(UNCHECKED_FOPEN, 'fopen'), /^\*\*`fopen`\*\*.*`fopen\(\.\.\.\) == NULL`/s);
  });

  it("tell the inferred contract of the project's function, at a call and at its definition", async () => {
    assert.match(await hover(CALLER, 'complain(path)', { 'b.c': EXITING_HELPER }), /inferred.*ends the process/s);
    const wrapper = 'FILE *open_log(const char *p) { return fopen(p, "a"); }';
    const text = inFunction('FILE *log = open_log(path);', wrapper);
    for (const place of ['open_log(path', 'open_log(const'])
      assert.match(await hover(text, place), /inferred.*`open_log\(\.\.\.\) == NULL`/s);
  });

  const ERRNO_CASES: [name: string, text: string, place: string, expected: RegExp][] = [
    ['a failed call', CLOBBERED_ERRNO, 'perror("cannot create', /holds the error of `fopen` on line 7\./],
    ['a clean-up', CLOBBERED_ERRNO, 'perror("cannot write', /`fclose` on line 14 .* error of `fwrite` on line 13/],
    ['an uncleared errno', UNCLEARED_ERRNO, 'errno ==', /`strtol` on line 6, or an older one/],
    ['a cleared errno', SAFELY_FIXED, 'errno ==', /`strtol` on line 7, or 0 if there was none/],
    [
      'a call, in a switch',
      inFunction('if (remove(path)) switch (errno) { case EPERM: return 1; }'),
      'errno)',
      /error of `remove`/,
    ],
    [
      "a call, in a macro's argument",
      inFunction('if (remove(path)) SAY(strerror(errno));', '#define SAY(text) puts(text)'),
      'errno)',
      /error of `remove`/,
    ],
    [
      'no call, after one that returns its error',
      inFunction('if (pthread_detach(0) != 0) perror(path);'),
      'perror',
      /`pthread_detach` .* does not set errno/,
    ],
    ['the caller', inFunction('perror(path);'), 'perror', /when this function was called/],
    ['an untested call', inFunction('remove(path); return errno;'), 'errno;', /`remove` .* not known to have failed/],
    [
      'either of two calls',
      inFunction('if (remove(path) != 0 || rename("a", path) != 0) return errno;'),
      'errno;',
      /depending on the path:(\s+- the error of `(remove|rename)` on line 6){2}\n$/,
    ],
    [
      'a saved copy',
      inFunction('if (remove(path)) { int saved = errno; puts("x"); return saved; }'),
      'saved; }',
      /holds the error of `remove`/,
    ],
    [
      'a macro',
      inFunction('if (remove(path)) COMPLAIN(path);', '#define COMPLAIN(what) perror(what)'),
      'COMPLAIN(path',
      /holds the error of `remove`/,
    ],
  ];
  for (const [name, text, place, expected] of ERRNO_CASES)
    it(`trace errno to ${name}`, async () => assert.match(await hover(text, place), expected));

  it("give the meaning of an error's name, and of a rule's in a suppression", async () => {
    assert.match(await hover(UNCLEARED_ERRNO, 'ERANGE'), /^\*\*ERANGE\*\*.*Its number is 34/s);
    assert.match(await hover('// errlint-disable wrong-check\n', 'wrong-check'), /Why it matters/);
  });

  it('say nothing of variables, comments, strings, unseen functions or code that does not parse', async () => {
    const text = inFunction('int time = unseen("ENOENT"); /* EPERM */');
    for (const place of ['time', 'unseen', 'ENOENT', 'EPERM']) assert.equal(await hover(text, place), 'nothing');
    assert.equal(await hover(inFunction('if (errno == ) remove(path);'), 'errno =='), 'nothing');
  });

  it("are plain text with the rule's page in them, for a client that can neither render nor open one", async () => {
    const { editor, uri } = await openFolder({ 'a.c': UNCHECKED_FOPEN }, BASIC_CLIENT);
    assert.match((await editor.hover(uri, 'fopen')) ?? '', /^`fopen`\n.*\nWhy it matters\n/s);
  });

  it('can be turned off, and inlay hints on', async () => {
    const { editor, uri } = await openFolder({ 'a.c': CLOBBERED_ERRNO });
    const params = { textDocument: { uri }, range: lsp.Range.create(0, 0, 99, 0) };
    const hints = (): Promise<lsp.InlayHint[] | null> =>
      editor.connection.sendRequest(lsp.InlayHintRequest.type, params);
    assert.deepEqual(await hints(), []);

    await editor.configure({ hover: { enable: false }, inlayHints: { errnoSource: true } });
    assert.equal(await editor.hover(uri, 'fopen'), undefined);
    assert.deepEqual(
      (await hints())?.map(({ position, label }) => [position, label]),
      [
        [editor.rangeOf(uri, 'create")').end, 'from fopen'],
        [editor.rangeOf(uri, 'write")').end, 'overwritten by fclose'],
      ],
    );
  });
});
