import assert from 'node:assert/strict';
import { sourcesNearest } from '../../src/project/index/neighbours';

describe('the nearest source files', () => {
  const paths = ['/p/a.c', '/p/x-y/b.c', '/p/x/c.c', '/p/x/c.h', '/p/x/y/d.c', '/p/x/y/z/e.c', '/p/x/z.c', '/q/f.c'];

  it('come by shared folders, then by name', () => {
    const order = ['/p/x/y/d.c', '/p/x/y/z/e.c', '/p/x/c.c', '/p/x/z.c', '/p/a.c', '/p/x-y/b.c', '/q/f.c'];
    assert.deepEqual(sourcesNearest('/p/x/y/', paths, 100), order);
    assert.deepEqual(sourcesNearest('/p/x/y/', paths, 3), order.slice(0, 3));
  });
});
