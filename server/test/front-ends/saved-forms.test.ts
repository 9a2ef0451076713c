import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

/** `@@@` stands for three characters of each form's own script. */
const SOURCE = `#include <errno.h>
#include <stdlib.h>
#define IS_HUGE(n) \\
    ((n) > 1000)

int parse(const char *text, long *value)
{
    // @@@
    *value = strtol(text, NULL, 10);
#if 0
    errno = 0;
#endif
    if (/* @@@ */ errno == ERANGE || IS_HUGE(*value))
        return -1;
    return 0;
}
`;
const FIXED = SOURCE.replace('    *value = strtol', '    errno = 0;\n$&');

const utf8 = (text: string) => Buffer.from(text.replaceAll('@@@', 'é語ß'));
const utf16 = (text: string) => Buffer.from(text.replaceAll('@@@', 'é語ß'), 'utf16le');
const legacy = (bytes: string) => (text: string) => Buffer.from(text.replaceAll('@@@', bytes), 'latin1');

const FORMS: Record<string, (text: string) => Buffer> = {
  'UTF-8': utf8,
  'UTF-8 with a BOM': (text) => utf8(`\ufeff${text}`),
  'UTF-16LE': utf16,
  'UTF-16LE with a BOM and CRLF': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'UTF-16BE with a BOM': (text) => utf16(`\ufeff${text}`).swap16(),
  'Latin-1': legacy('d\xe9j'),
  GBK: legacy('\xd6\xd0\xce\xc4\xd7\xd6'),
  // The last byte is a backslash, which must not join the next line to the comment.
  'Shift-JIS': legacy('\x82\xb1\x82\xcc\x95\x5c'),
  CRLF: (text) => utf8(text.replaceAll('\n', '\r\n')),
  CR: (text) => utf8(text.replaceAll('\n', '\r')),
  'no final newline': (text) => utf8(text.trimEnd()),
  'form feeds': (text) => utf8(text.replace('\n\n', '\n\f\n').replace('int parse', '\fint parse').replace('{', '{\f')),
};

describe('a file as it was saved', () => {
  const tree = useTempTrees();
  const name = path.join('mes données', '解析 1.c');

  for (const [form, save] of Object.entries(FORMS)) {
    it(`in ${form} has its finding in place, and its fix changes no other byte`, async () => {
      const root = tree({ [name]: save(SOURCE) });
      assert.deepEqual((await realRun(root)).findings, [`${name}:13:19 warning errno-not-cleared`]);

      const { findings, problems } = await realRun(root, [name], { fix: { unsafe: false } });
      assert.deepEqual([findings, problems], [[], []]);
      assert.equal(readFileSync(path.join(root, name), 'latin1'), save(FIXED).toString('latin1'));
    });
  }
});
