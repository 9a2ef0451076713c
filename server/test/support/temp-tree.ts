import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export type Tree = Record<string, string | Uint8Array>;

/** Call in a `describe`. Gives a function that writes files into a fresh folder, which goes when the test ends. */
export function useTempTrees(): (tree?: Tree) => string {
  const roots: string[] = [];
  afterEach(() => {
    for (const root of roots.splice(0)) rmSync(root, { recursive: true, force: true });
  });
  return (tree = {}) => {
    const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'errlint-test-')));
    roots.push(root);
    for (const [name, content] of Object.entries(tree)) {
      mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
      writeFileSync(path.join(root, name), content);
    }
    return root;
  };
}
