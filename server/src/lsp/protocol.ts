// What errlint adds to the Language Server Protocol. The extension shares this file, so it imports only types.
import type { Range } from 'vscode-languageserver';

export const FIX_ALL_KIND = 'source.fixAll.errlint';

/** For `workspace/executeCommand`. */
export const ServerCommand = {
  /** Takes a rule's name, and opens its page. */
  explainRule: 'errlint.server.explainRule',
  /** Takes nothing, and answers with a WorkspaceSummary. */
  lintWorkspace: 'errlint.server.lintWorkspace',
} as const;

export interface WorkspaceSummary {
  readonly files: number;
  readonly findings: number;
  readonly skippedFunctions: number;
  /** Files that could not be linted. The log names each. */
  readonly failedFiles: number;
}

/** Carries a DocumentStatus after each lint, to a client that sets the experimental capability. */
export const STATUS_NOTIFICATION = 'errlint/status';
export const STATUS_CAPABILITY = 'errlintStatus';

export interface DocumentStatus {
  readonly uri: string;
  /** `excluded` is by the project's file, `disabled` by the editor's settings. */
  readonly state: 'linted' | 'excluded' | 'disabled' | 'failed';
  readonly functions: number;
  readonly skipped: readonly SkippedStatus[];
}

export interface SkippedStatus {
  readonly name: string;
  readonly reason: string;
  readonly range: Range;
  /** It has stopped parsing since the last save, which is no cause for alarm. */
  readonly isBeingTyped: boolean;
}
