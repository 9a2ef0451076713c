import type { InlayHint, Range } from 'vscode-languageserver';
import { labelErrnoSources } from '../explain/errno-sources';
import type { Analysis } from './analysis';

/** After each read of errno, the call whose error it gets. */
export function inlayHints(analysis: Analysis, range: Range): InlayHint[] {
  const { document, settings } = analysis;
  if (!settings['inlayHints.errnoSource']) return [];
  const span = { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
  return analysis
    .inspect(span)
    .errnoReads.filter(({ readEnd }) => span.start <= readEnd && readEnd <= span.end)
    .flatMap(({ readEnd, verdicts }) => {
      const label = labelErrnoSources(verdicts);
      return label === undefined ? [] : { position: document.positionAt(readEnd), label, paddingLeft: true };
    });
}
