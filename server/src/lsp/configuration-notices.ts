import { type Connection, type Diagnostic, DiagnosticSeverity, type Position } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { type PlacedMistake, placeOf } from '../project/configuration/read-settings';
import type { Position as TextPosition } from '../text/line-map';
import type { Log } from './log';

/** Shows the mistakes of configuration files as diagnostics on those files. */
export class ConfigurationNotices {
  private readonly faultyFiles = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly log: Log,
  ) {}

  show(file: string, mistakes: readonly PlacedMistake[]): void {
    const wasFaulty = this.faultyFiles.delete(file);
    const [first] = mistakes;
    if (!first && !wasFaulty) return;
    if (first) this.faultyFiles.add(file);
    // Many editors show the diagnostics of open files only, and this one is seldom open.
    if (first && !wasFaulty) this.log.alert(`errlint cannot use ${placeOf(file, first)}: ${first.message}`);
    const params = { uri: URI.file(file).toString(), diagnostics: mistakes.map(toDiagnostic) };
    this.log.guard(`report on ${file}`, () => this.connection.sendDiagnostics(params));
  }
}

function toDiagnostic({ place, message }: PlacedMistake): Diagnostic {
  const range = { start: toPosition(place?.start), end: toPosition(place?.end) };
  return { range, message, severity: DiagnosticSeverity.Error, source: 'errlint' };
}

function toPosition({ line, column }: TextPosition = { line: 1, column: 1 }): Position {
  return { line: line - 1, character: column - 1 };
}
