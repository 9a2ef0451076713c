import type { Fix } from '../edits/fix';
import type { Span } from '../text/span';

export type Severity = 'error' | 'warning' | 'info';

/** One step of a finding's evidence, in the finding's own file. */
export interface RelatedLocation extends Span {
  readonly message: string;
}

export interface Finding extends Span {
  readonly rule: string;
  readonly severity: Severity;
  /** The consequence and the remedy. Names from the code stand in backticks. */
  readonly message: string;
  /** The enclosing function, if there is one. */
  readonly function: string | undefined;
  /** Names what must be mended, where that is one thing for many places: a macro. */
  readonly cause?: string;
  /** In the order in which things happen. */
  readonly related: readonly RelatedLocation[];
  /** The preferred fix comes first. */
  readonly fixes: readonly Fix[];
}

/** A function that got no analysis. The span is its name. */
export interface SkippedFunction extends Span {
  readonly name: string;
  readonly cause: 'syntax' | 'limit' | 'internal-error';
  readonly reason: string;
}

export interface FileReport {
  /** Sorted by position, then by rule. */
  readonly findings: readonly Finding[];
  readonly functions: number;
  readonly skipped: readonly SkippedFunction[];
}
