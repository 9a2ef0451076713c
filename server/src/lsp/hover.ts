import { type Hover, MarkupKind, type Position } from 'vscode-languageserver';
import { explainContract } from '../explain/contracts';
import { explainErrnoSources } from '../explain/errno-sources';
import { explainErrnoName } from '../explain/errors';
import { explainRule } from '../explain/rules';
import type { FunctionNote } from '../project/inspect';
import { allTokens, commentsIn } from '../project/suppressions/comments';
import { readDirective } from '../project/suppressions/directives';
import { RULES } from '../rules/registry';
import type { Token } from '../syntax/token';
import type { Span } from '../text/span';
import type { Analysis } from './analysis';
import type { ClientFeatures } from './client-features';
import { toRange } from './diagnostics';

interface Topic extends Span {
  /** Markdown. */
  readonly pages: readonly (string | undefined)[];
}

export function hover(analysis: Analysis, position: Position, features: ClientFeatures): Hover | null {
  const { document, settings } = analysis;
  if (!settings['hover.enable']) return null;
  const offset = document.offsetAt(position);
  const token = tokenAt(document.getText(), offset);
  const topic = token ? codeTopic(analysis, token, features) : suppressionTopic(document.getText(), offset);
  const pages = topic?.pages.filter((page) => page !== undefined) ?? [];
  if (!topic || pages.length === 0) return null;

  const kind = features.markdownHovers ? MarkupKind.Markdown : MarkupKind.PlainText;
  // A heading would be far too large in a hover.
  const markdown = pages.join('\n---\n\n').replace(/^#+ (.+)$/gm, '**$1**');
  const value = features.markdownHovers ? markdown : markdown.replace(/^\*\*(.+?)\*\*/gm, '$1');
  return { contents: { kind, value }, range: toRange(document, topic) };
}

function codeTopic(analysis: Analysis, token: Token, features: ClientFeatures): Topic | undefined {
  if (token.kind !== 'word') return undefined;
  const { functions, errnoReads } = analysis.inspect(token);
  const holdsToken = (span: Span): boolean => holds(span, token.start);
  const read = errnoReads.findLast(holdsToken);
  const lineOf = (offset: number): number => analysis.document.positionAt(offset).line + 1;
  // A client that cannot open a rule's page gets it here.
  const findings = features.showDocument ? [] : analysis.report().findings.filter(holdsToken);
  const pages = [
    read && explainErrnoSources(read.verdicts, lineOf),
    contractPage(functions.filter(holdsToken)),
    explainErrnoName(token.text),
    ...new Set(findings.map(({ rule }) => rulePage(rule))),
  ];
  return { start: token.start, end: token.end, pages };
}

/** A macro that makes several calls has no one contract. Nor is there anything to say of most functions. */
function contractPage(notes: readonly FunctionNote[]): string | undefined {
  const contract = notes[0]?.contract;
  if (!contract || contract.origin === 'unknown' || notes.some((note) => note.contract.name !== contract.name))
    return undefined;
  const isTelling = contract.origin !== 'inferred' || contract.errno !== 'unknown' || contract.leaves !== undefined;
  return isTelling || (contract.result ?? contract.readsErrno) !== undefined ? explainContract(contract) : undefined;
}

function suppressionTopic(text: string, offset: number): Topic | undefined {
  const comment = commentsIn(text).find((each) => holds(each, offset));
  const subject = comment && readDirective(text, comment)?.subjects.find((each) => holds(each, offset));
  return subject && { start: subject.start, end: subject.end, pages: [rulePage(subject.name)] };
}

function rulePage(name: string): string | undefined {
  const rule = RULES.find((each) => each.name === name);
  return rule && explainRule(rule);
}

function tokenAt(text: string, offset: number): Token | undefined {
  for (const token of allTokens(text)) {
    if (token.end > offset) return holds(token, offset) ? token : undefined;
  }
  return undefined;
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}
