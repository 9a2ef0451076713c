import path from 'node:path';
import { hasTrait } from '../contracts/contract';
import { callsStated } from '../flow/scope';
import type { FilePurpose } from '../rules/rule';
import type { FileScope } from './index/file-scope';
import type { ProjectIndex } from './index/project-index';

const TEST_FOLDER =
  /^(?:t|regress|fuzz\w*|[\w-]+-fuzz|bench\w*|(?:[\w-]*[-_]|unit|self|x)?test(?:s|ing|suite|cases)?(?:[-_][\w-]+)?)$/i;
const TEST_FILE = /^tests?[-_]|^(?:t|tst)_|_(?:u|unit)?tests?\.[ch]$/i;
const EXAMPLE_FOLDER = /^(?:examples?|samples?|demos?|docs?|tutorials?|notes|contrib|scripts|vendor|third[-_]?party)$/i;
const DRIVER_FILE = /^(?:[\w-]+(?:test|bench|benchmark|demo)|(?:test|bench|demo|example)\w*)\.c$/i;

const GENERATOR_FILE = /^(?:mk|gen)/;

/** What a file is for, going by the customary names of it and of the folders between the project's root and it. */
export function purposeOf(root: string | undefined, file: string): FilePurpose {
  const folders = path.relative(root ?? path.dirname(file), path.dirname(file)).split(path.sep);
  const name = path.basename(file);
  if (folders.some((folder) => TEST_FOLDER.test(folder)) || TEST_FILE.test(name)) return 'test';
  return folders.some((folder) => EXAMPLE_FOLDER.test(folder)) || DRIVER_FILE.test(name) ? 'example' : 'product';
}

/**
 * Whether the file is a developer's aid that lies in a large project: a whole program that shares no header with the
 * rest, and that takes no options or is named as a generator.
 */
export function isSideProgram(scope: FileScope, index: ProjectIndex): boolean {
  const [main] = scope.functionsNamed('main');
  const { path: file, outline } = scope.file;
  if (!main || outline.includes.some((include) => !include.isAngled && path.basename(include.path) !== 'config.h'))
    return false;
  const isCommand =
    callsStated(main, (contract) => hasTrait(contract, 'reads-options')) && !GENERATOR_FILE.test(path.basename(file));
  return !isCommand && index.isLarge;
}
