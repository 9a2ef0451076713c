import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Inspection } from '../project/inspect';
import type { FileReport } from '../rules/finding';
import type { Span } from '../text/span';
import type { DocumentStatus } from './protocol';
import type { EditorSettings } from './settings';

export const EMPTY_REPORT: FileReport = { findings: [], functions: 0, skipped: [] };

/** The questions that can be asked about a document's current text. It is not to be kept across an `await`. */
export interface Analysis {
  readonly document: TextDocument;
  readonly settings: EditorSettings;
  readonly state: Exclude<DocumentStatus['state'], 'failed'>;
  /** Whether it is imported code, which is linted only while it is open. */
  isLeftUpstream(): boolean;
  report(): FileReport;
  inspect(span: Span): Inspection;
  /** The report that the document would get with this text. */
  reportOfDraft(text: string): FileReport;
}
