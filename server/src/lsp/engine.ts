import type { DeclaredFunctions } from '../project/index/program';
import type { Project } from '../project/project';
import type { SourceFiles } from '../project/source-files';

/** What the server asks of the analysis of one project. */
export type Engine = Pick<Project, 'isLarge' | 'lint' | 'inspect' | 'fileChanged' | 'indexSome'>;

export type EngineFactory = (files: SourceFiles, declared: DeclaredFunctions) => Engine;
