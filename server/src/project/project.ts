import { RULES } from '../rules/registry';
import type { FilePurpose } from '../rules/rule';
import type { CParser } from '../syntax/parser';
import type { Span } from '../text/span';
import { isLargeProject, isSideProgram } from './customs';
import { isGenerated, purposeOf } from './file-purpose';
import type { OutlinedFile } from './index/outlined-file';
import { type DeclaredFunctions, Program } from './index/program';
import { ProjectIndex } from './index/project-index';
import { inspectFile, type Inspection } from './inspect';
import { lintFile } from './lint-file';
import type { SourceFiles } from './source-files';
import { applySuppressions, type VisibleReport } from './suppressions/apply';

export interface LintOptions {
  readonly rules: ReadonlySet<string>;
  /** By default, what the file's path and its place in the project suggest. */
  readonly purpose?: FilePurpose | undefined;
  /** Whether a large project is judged as a small one is. */
  readonly isThorough?: boolean | undefined;
}

export interface ProjectOptions {
  /** How many threads hold a project like this one, and so must share the memory. */
  readonly threads?: number;
}

/** The one entry point of the analysis: the command line and the language server both lint through it. */
export class Project {
  private readonly index: ProjectIndex;
  private program: Program;

  constructor(
    private readonly parser: CParser,
    private readonly files: SourceFiles,
    private readonly declared: DeclaredFunctions = () => undefined,
    { threads }: ProjectOptions = {},
  ) {
    this.index = new ProjectIndex(files, threads);
    this.program = this.freshProgram();
  }

  get isLarge(): boolean {
    return isLargeProject(this.index);
  }

  /** `text` is taken as the file's content, for its callers too, until `fileChanged` says otherwise. */
  lint(path: string, text: string, options: LintOptions): VisibleReport {
    const file = this.fileWithText(path, text);
    const { isThorough = false } = options;
    const named = options.purpose ?? this.purposeOf(file, isThorough);
    const purpose = named === 'imported' ? 'example' : named;
    const rules = RULES.filter(({ name }) => options.rules.has(name));
    return applySuppressions(file, lintFile(this.program, file, { purpose, isThorough, rules }), options.rules);
  }

  /**
   * What is known of the calls and the reads of errno in the functions that `span` touches. `text` is as for `lint`.
   */
  inspect(path: string, text: string, span: Span): Inspection {
    const file = this.fileWithText(path, text);
    return inspectFile(this.program, file, span);
  }

  /** To be called after a file was edited, created or deleted. */
  fileChanged(path: string): void {
    const text = this.index.known(path) && this.index.mayList(path) ? this.files.read(path) : undefined;
    if (text !== undefined) this.setText(path, text);
    else {
      this.index.forget(path);
      this.program = this.freshProgram();
    }
  }

  /** Indexes up to `count` more files, so that an editor can spread the work. True when all are done. */
  indexSome(count: number): boolean {
    return this.index.indexSome(count);
  }

  /** The functions that a file defines for others to call, or undefined if it cannot be read. */
  exportsOf(path: string): readonly string[] | undefined {
    return this.index.exportsOf(path);
  }

  private purposeOf(file: OutlinedFile, isThorough: boolean): FilePurpose {
    const named = purposeOf(this.files.root, file.path);
    return named === 'product' && (isGenerated(file.text) || (!isThorough && isSideProgram(this.program, file)))
      ? 'example'
      : named;
  }

  private fileWithText(path: string, text: string): OutlinedFile {
    // Findings never depend on what was worked out before, so in a vast project all of that can go.
    if (this.index.isFull) {
      this.index.release();
      this.program = this.freshProgram();
    }
    this.setText(path, text);
    const file = this.index.file(path);
    if (!file) throw new Error(`${path} is not in the index`);
    return file;
  }

  private setText(path: string, text: string): void {
    const known = this.index.known(path);
    if (known && (known.text === text || this.program.followBodyEdit(known, text))) return;
    if (this.index.setText(path, text)) this.program = this.freshProgram();
  }

  private freshProgram(): Program {
    return new Program(this.parser, this.index, this.declared);
  }
}
