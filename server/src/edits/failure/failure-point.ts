import type { CallSite } from '../../flow/graph/instructions';
import type { Statement } from '../../syntax/ast';
import type { Failure } from './reports';

/** A failure that the function is to leave on. */
export interface FailurePoint {
  readonly site: CallSite;
  /** The new branch runs at the end of this statement. */
  readonly statement: Statement;
  readonly failure: Failure;
  /** The text of what the call has failed to give. */
  readonly missing?: string;
  /** The text of the handle that the call has closed. */
  readonly closed?: string;
  /** The branch exists, and only its exit is new. */
  readonly isInBranch?: boolean;
  /** That branch says what went wrong. */
  readonly isReported?: boolean;
}
