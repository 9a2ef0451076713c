import assert from 'node:assert/strict';
import { declaredFunctions } from '../../src/project/configuration/declared-functions';
import type { Declaration } from '../../src/project/configuration/schema';
import { realRun } from '../support/real-run';
import { useTempTrees } from '../support/temp-tree';

const HEADERS = ['errno', 'stdio', 'unistd'].map((name) => `#include <${name}.h>\n`).join('');
const USE_AFTER_FAILURE = 'FILE *f = fopen(p, "r"); if (!f) lib(p); int c = fgetc(f); fclose(f); return c;';
const CALL_BEFORE_REPORT = 'if (rename(p, "b") < 0) { lib(p); perror(p); return -1; } return 0;';
const WRITE_AND_CLOSE = 'void *z = gzopen(p, "w"); if (!z) return -1; gzputs(z, p); lib(z); return 0;';
const WRITER: Declaration = { names: ['gzputs'], writesToArgument: 1, buffersWrites: true };
const CLOSER = { result: 'zero-or-code', closesArgument: 1 } as const;

/** Each body is linted with `lib` declared as given, and with `others`. */
const CASES: { body: string; lib: Omit<Declaration, 'names'>; others?: Declaration[]; finds?: string }[] = [
  { body: 'lib(p); return 0;', lib: { result: 'zero-or-code' }, finds: 'unchecked-result' },
  { body: 'lib(p); return 0;', lib: { result: 'zero-or-code', mustCheck: false } },
  { body: 'if (lib(p) != 0) return -1; return 0;', lib: { result: 'zero-or-code' } },
  { body: 'char *s = lib(p); return *s;', lib: { result: 'pointer-or-null' }, finds: 'unchecked-result' },
  { body: USE_AFTER_FAILURE, lib: { returns: 'always' }, finds: 'unchecked-result' },
  { body: USE_AFTER_FAILURE, lib: { returns: 'never' } },
  { body: USE_AFTER_FAILURE, lib: { logs: true } },
  { body: CALL_BEFORE_REPORT, lib: { errno: 'overwritten' }, finds: 'errno-clobbered' },
  { body: CALL_BEFORE_REPORT, lib: { errno: 'preserved' } },
  {
    body: 'if (rename(p, "b") < 0) { unlink(p); lib(p); return -1; } return 0;',
    lib: { readsErrno: true },
    finds: 'errno-clobbered',
  },
  {
    body: 'if (lib(p) < 0) { unlink(p); perror(p); return -1; } return 0;',
    lib: { result: 'zero-or-minus-one', errno: 'set-on-failure' },
    finds: 'errno-clobbered',
  },
  { body: 'if (lib(p) != 0) { perror(p); return -1; } return 0;', lib: { result: 'zero-or-code' } },
  { body: 'int wanted = 0; lib(&wanted); if (wanted) rename(p, "b"); return 0;', lib: {}, finds: 'unchecked-result' },
  {
    body: 'FILE *f = lib(p); if (!f) return -1; fputs(p, f); fclose(f); return 0;',
    lib: { result: 'pointer-or-null', opens: 'stream' },
    finds: 'unchecked-close',
  },
  { body: 'lib(3, p); return 0;', lib: { result: 'zero-or-minus-one', writesToArgument: 1 }, finds: 'unchecked-write' },
  { body: WRITE_AND_CLOSE, lib: CLOSER, others: [WRITER], finds: 'unchecked-close' },
  {
    body: WRITE_AND_CLOSE,
    lib: CLOSER,
    others: [WRITER, { names: ['gzopen'], result: 'pointer-or-null' }],
    finds: 'unchecked-close',
  },
];

describe('declared functions', () => {
  const tree = useTempTrees();

  for (const { body, lib, others = [], finds } of CASES) {
    it(`${JSON.stringify(lib)} gives ${finds ?? 'nothing'} in: ${body}`, async () => {
      const settings = JSON.stringify({ functions: [{ names: ['lib'], ...lib }, ...others] });
      const root = tree({ '.errlint.json': settings, 'a.c': `${HEADERS}int run(const char *p)\n{\n${body}\n}\n` });
      const { findings, problems, files } = await realRun(root);
      assert.deepEqual([problems, files[0].skipped], [[], []]);
      assert.deepEqual(
        findings.map((finding) => finding.split(' ')[2]),
        finds ? [finds] : [],
      );
    });
  }

  it('prefer an exact name, then the last pattern, and keep patterns off the C library', () => {
    const declared = declaredFunctions([
      { names: ['db_open', 'rename'], result: 'pointer-or-null' },
      { names: ['db_*', 'f*'], except: ['*_free'], result: 'zero-or-code' },
      { names: ['db_is_*'], result: 'true-or-false' },
    ]);
    const names = ['db_open', 'db_put', 'db_is_open', 'db_free', 'my_db_put', 'fopen', 'rename'];
    assert.deepEqual(
      names.map((name) => declared(name)?.result?.kind),
      ['pointer', 'nonzero', 'zero', undefined, undefined, undefined, 'pointer'],
    );
    assert.equal(declared('db_put'), declared('db_put'));
  });
});
