import { type Diagnostic, DiagnosticSeverity, type Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Finding, Severity } from '../rules/finding';
import type { Span } from '../text/span';
import type { ClientFeatures } from './client-features';
import { rulePageUri } from './rule-pages';

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toRange(document: TextDocument, span: Span): Range {
  return { start: document.positionAt(span.start), end: document.positionAt(span.end) };
}

export function toDiagnostic(document: TextDocument, finding: Finding, features: ClientFeatures): Diagnostic {
  const diagnostic: Diagnostic = {
    range: toRange(document, finding),
    severity: SEVERITIES[finding.severity],
    source: 'errlint',
    code: finding.rule,
    message: finding.message,
  };
  if (features.ruleLinks) diagnostic.codeDescription = { href: rulePageUri(finding.rule) };
  if (features.relatedInformation && finding.related.length > 0) {
    diagnostic.relatedInformation = finding.related.map((step) => ({
      location: { uri: document.uri, range: toRange(document, step) },
      message: step.message,
    }));
  }
  return diagnostic;
}
