import { basename } from 'node:path';
import { hasTrait } from '../contracts/contract';
import { callsStated } from '../flow/scope';
import type { ProjectCustoms } from '../rules/rule';
import type { Include } from '../syntax/outline';
import { purposeOf } from './file-purpose';
import type { OutlinedFile } from './index/outlined-file';
import type { Program } from './index/program';
import type { ProjectIndex } from './index/project-index';

const MIN_SOURCES_OF_A_LARGE_PROJECT = 20;
/** As a project's programs include the headers that it installs. A copy of a system header is not one of those. */
const LIBRARY_HEADER = /^(?!(?:sys|linux|asm|net|netinet|arpa)\/)[^/]+\//;
const GENERATOR_FILE = /^gen[-_]/;

export function isLargeProject({ sourceCount }: ProjectIndex): boolean {
  return sourceCount >= MIN_SOURCES_OF_A_LARGE_PROJECT;
}

function programCountOf(index: ProjectIndex): number {
  return index.exportersOf('main').filter((path) => purposeOf(index.root, path) === 'product').length;
}

export function customsAround(program: Program, file: OutlinedFile, isThorough: boolean): ProjectCustoms {
  const { index } = program;
  return {
    get isLenient() {
      return !isThorough && isLargeProject(index);
    },
    get programCount() {
      return programCountOf(index);
    },
    hasNearby: (pattern) => program.neighboursOf(file.path).some((path) => pattern.test(index.file(path)?.text ?? '')),
  };
}

/**
 * Whether the file is a developer's aid that lies in a large project: a program named `gen-*`, or one that shares
 * no header with the rest and either takes no options or is named `mk*`.
 */
export function isSideProgram(program: Program, file: OutlinedFile): boolean {
  const [main] = program.scopeOf(file).functionsNamed('main');
  if (!main) return false;
  const isOwnHeader = ({ isAngled, path }: Include): boolean =>
    isAngled
      ? LIBRARY_HEADER.test(path) &&
        [...program.index.closureOf(file).keys()].some((own) => own.path.endsWith(basename(path)))
      : basename(path) !== 'config.h';
  const name = basename(file.path);
  if (file.outline.includes.some(isOwnHeader) && !GENERATOR_FILE.test(name)) return false;
  const takesOptions = callsStated(main, (contract) => hasTrait(contract, 'reads-options'));
  if (takesOptions && !GENERATOR_FILE.test(name) && !name.startsWith('mk')) return false;
  // In a collection of small programs, each one is the product.
  return isLargeProject(program.index) && programCountOf(program.index) < program.index.sourceCount / 2;
}
