import path from 'node:path';
import type { FilePurpose } from '../rules/rule';

const TEST_FOLDER = /^(?:t|regress|fuzz\w*|bench\w*|[\w-]*tests?|test\w*)$/i;
const TEST_FILE = /^tests?[-_]|[-_]tests?\.[ch]$/i;
const EXAMPLE_FOLDER = /^(?:examples?|samples?|demos?)$/i;

/** What a file is for, going by the customary names of the folders between the project's root and it. */
export function purposeOf(root: string | undefined, file: string): FilePurpose {
  const folders = path.relative(root ?? path.dirname(file), path.dirname(file)).split(path.sep);
  if (folders.some((folder) => TEST_FOLDER.test(folder)) || TEST_FILE.test(path.basename(file))) return 'test';
  return folders.some((folder) => EXAMPLE_FOLDER.test(folder)) ? 'example' : 'product';
}
