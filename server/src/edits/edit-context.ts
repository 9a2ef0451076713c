import type { FunctionFlow } from '../flow/function-flow';
import type { IncludeScope, Scope } from '../flow/scope';
import type { FunctionOutline, Outline } from '../syntax/outline';

/** The file that an edit is made in. */
export interface FileEditContext {
  readonly text: string;
  readonly outline: Outline;
  readonly scope: Scope & IncludeScope;
}

/** The function that an edit is made in. */
export interface EditContext extends FileEditContext {
  readonly source: FunctionOutline;
  /** The `#if` variant that the finding is in. */
  readonly flow: FunctionFlow;
  /** Every variant, `flow` among them. */
  readonly variants: readonly FunctionFlow[];
}
