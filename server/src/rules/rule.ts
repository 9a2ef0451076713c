import type { EditContext, FileEditContext } from '../edits/edit-context';
import type { Fix } from '../edits/fix';
import type { ProjectFunction } from '../flow/scope';
import type { Summaries } from '../flow/summary/summaries';
import type { Span } from '../text/span';
import type { RelatedLocation, Severity } from './finding';

/** Code under a self-test's `#ifdef` counts as a test wherever it is. An imported file is an example. */
export type FilePurpose = 'product' | 'example' | 'test' | 'imported';

/** What a project as a whole shows of its authors' ways. Each is worked out when it is first asked for. */
export interface ProjectCustoms {
  /**
   * It is large enough to have ways of its own, and has not asked for a thorough check. Rules call such a project
   * large.
   */
  readonly isLenient: boolean;
  /** How many programs it builds, tests and examples aside. */
  readonly programCount: number;
  /** Whether a source file near this one has such text. */
  hasNearby(pattern: RegExp): boolean;
}

export interface FileContext extends FileEditContext {
  readonly purpose: FilePurpose;
  readonly summaries: Summaries;
  readonly customs: ProjectCustoms;
  readonly functionsOfFile: () => readonly ProjectFunction[];
  /** The functions of the project whose text names `callee`, nearest first. */
  mentionersOf(callee: ProjectFunction): Iterable<ProjectFunction>;
}

export type FunctionContext = FileContext & EditContext;

export interface Report {
  readonly at: Span;
  readonly message: string;
  readonly related?: readonly RelatedLocation[];
  readonly fixes?: readonly Fix[];
  /** Of the reports in one file that name the same cause, only the first is kept. */
  readonly cause?: string;
  /** Set where a finding is milder than its rule's usual one. */
  readonly severity?: Severity;
  /** Set where the finding is not in the function being checked. */
  readonly function?: string;
}

/** The text behind `errlint explain`, the rule's page and its hover. The prose is Markdown. */
export interface Documentation {
  readonly what: string;
  readonly why: string;
  /** A whole C file that gives this rule's finding. */
  readonly faulty: string;
  /** A whole C file that gives no finding. */
  readonly repaired: string;
  readonly whenToIgnore: string;
  readonly cwe: readonly number[];
  readonly cert: readonly string[];
}

export interface Rule {
  readonly name: string;
  readonly summary: string;
  readonly severity: Severity;
  readonly isDefault: boolean;
  /** Its finding is dropped where another rule reports the same place. */
  readonly isFallback?: boolean;
  /** Where its findings are not worth a patch: a test's stdout is its report, and a crash fails it well enough. */
  readonly skips?: readonly FilePurpose[];
  readonly documentation: Documentation;
  /** Asks for functions that the usual test, `canMatter`, would leave unparsed. */
  matters?(definition: ProjectFunction, file: FileContext): boolean;
  /** Runs once for each `#if` variant of each function that can matter. */
  check?(context: FunctionContext): readonly Report[];
  checkFile?(context: FileContext): readonly Report[];
}
