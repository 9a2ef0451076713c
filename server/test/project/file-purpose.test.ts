import assert from 'node:assert/strict';
import path from 'node:path';
import { purposeOf } from '../../src/project/file-purpose';

const ROOT = path.resolve('/tests/project');
const FILES = {
  test: ['t/a.c', 'lib/unit-tests/a.c', 'testcode/a.c', 'TestUtils/a.c', 'fuzzing/a.c', 'src/list_test.c', 'tst_io.c'],
  example: ['docs/a.c', 'contrib/x/a.c', 'third-party/z/a.c', 'deps/a.c', 'src/speedtest.c', 'src/demo2.c'],
  product: ['a.c', 'src/test.h', 'attestation/a.c', 'testament/a.c', 'latest/a.c', 'document/a.c'],
};

describe('purposeOf', () => {
  for (const [purpose, files] of Object.entries(FILES))
    it(`tells ${purpose} files by the names below the root`, () => {
      assert.deepEqual(
        files.filter((file) => purposeOf(ROOT, path.join(ROOT, file)) !== purpose),
        [],
      );
    });
});
