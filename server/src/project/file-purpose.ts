import path from 'node:path';
import type { FilePurpose } from '../rules/rule';

const TEST_FOLDER =
  /^(?:t|regress|mocks?|\w*fuzz\w*|[a-z]{2,4}tests|[\w-]+-fuzz|bench\w*|(?:[\w-]*[-_]|unit|self|c?u|x)?test(?:s|ing|suite|cases|code|data|lib|utils?|progs?|programs)?(?:[-_][\w-]+)?)$/i;
const TEST_FILE =
  /^tests?[-_]|^fuzz|^mock[-_]|^(?:t|tst)_|^t-|_(?:u|unit)?tests?\.[ch]$|[-_]tester\.c$|[-_]unit-?tests?[-_.]/i;
const EXAMPLE_FOLDER = /^(?:examples?|samples?|demos?|docs?|tutorials?|notes|contrib|scripts|build-aux)$/i;
const IMPORTED_FOLDER = /^(?:vendor(?:ed)?|deps|external|bundled|(?:third|3rd)[-_]?party)$/i;
const DRIVER_FILE = /^(?:[\w-]+(?:test|bench|benchmark|demo|example)|(?:test|bench|demo|example)\w*)\.c$/i;
const OPENING_COMMENT = /^\s*(?:\/\*[^]*?(?:\*\/|$)|(?:\/\/.*\s*)+)/;
const GENERATED_NOTICE =
  /@generated|DO NOT EDIT|(?<!originally )(?:auto-?generated|automatically generated) (?:by|from)\b/i;
/** In characters. Further down, a long comment is about something else. */
const NOTICE_REACH = 400;

/** What a file is for, going by the customary names of it and of the folders between the project's root and it. */
export function purposeOf(root: string | undefined, file: string): FilePurpose {
  const folders = root === undefined ? [] : foldersBetween(root, path.dirname(file));
  if (folders.some((folder) => IMPORTED_FOLDER.test(folder))) return 'imported';
  const name = path.basename(file);
  if (folders.some((folder) => TEST_FOLDER.test(folder)) || TEST_FILE.test(name)) return 'test';
  return folders.some((folder) => EXAMPLE_FOLDER.test(folder)) || DRIVER_FILE.test(name) ? 'example' : 'product';
}

/** Whether the folder holds other projects' code, or lies in one that does. */
export function isImportedFolder(root: string, folder: string): boolean {
  return foldersBetween(root, folder).some((name) => IMPORTED_FOLDER.test(name));
}

function foldersBetween(root: string, folder: string): string[] {
  return path.relative(root, folder).split(path.sep);
}

/** Whether the file opens by saying that a tool wrote it, so that a patch to it would be lost. */
export function isGenerated(text: string): boolean {
  return GENERATED_NOTICE.test(OPENING_COMMENT.exec(text.slice(0, NOTICE_REACH))?.[0] ?? '');
}
