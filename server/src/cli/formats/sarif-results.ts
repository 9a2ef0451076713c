import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import type { Fix } from '../../edits/fix';
import type { RelatedLocation } from '../../rules/finding';
import type { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import type { PlacedFinding } from './placed-findings';
import type { TrackedFinding } from './repository-paths';
import { SARIF_LEVELS } from './sarif-rules';

/** What relative paths start from. */
export const SOURCE_ROOT = '%SRCROOT%';

export function resultOf(tracked: TrackedFinding, ruleIndex: number): Sarif.Result {
  const { finding, fingerprint } = tracked;
  const fixes = finding.fixes.filter(({ edits }) => edits.length > 0).map((fix) => fixOf(fix, tracked));
  return {
    ruleId: finding.rule,
    ruleIndex,
    level: SARIF_LEVELS[finding.severity],
    message: messageOf(finding.message),
    locations: [
      {
        physicalLocation: physicalLocationOf(finding, tracked),
        ...(finding.function !== undefined && { logicalLocations: [{ name: finding.function, kind: 'function' }] }),
      },
    ],
    partialFingerprints: { 'errlint/v1': fingerprint },
    ...(finding.related.length > 0 && evidenceOf(tracked)),
    ...(fixes.length > 0 && { fixes }),
  };
}

/** SARIF reads `{0}` as a placeholder and `[text](0)` as a link, and C is full of both. */
export function messageOf(text: string): Sarif.Message {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/[{}]/g, '$&$&') };
}

/** Given twice, as some viewers show only flows and others only related locations. */
function evidenceOf(placed: PlacedFinding): Pick<Sarif.Result, 'relatedLocations' | 'codeFlows'> {
  const { finding } = placed;
  const locate = (step: RelatedLocation): Sarif.Location => ({
    physicalLocation: physicalLocationOf(step, placed),
    message: messageOf(step.message),
  });
  const steps = [...finding.related, finding].map((step) => ({ location: locate(step) }));
  return {
    relatedLocations: finding.related.map((step, index) => ({ id: index + 1, ...locate(step) })),
    codeFlows: [{ threadFlows: [{ locations: steps }] }],
  };
}

function fixOf({ title, safe, isChoice, edits }: Fix, { path, lines }: PlacedFinding): Sarif.Fix {
  const replacements = edits.map((edit) => ({
    deletedRegion: regionOf(edit, lines),
    insertedContent: { text: edit.text },
  }));
  return {
    description: messageOf(title),
    artifactChanges: [{ artifactLocation: artifactOf(path), replacements }],
    properties: { safe, ...(isChoice && { choice: true }) },
  };
}

function physicalLocationOf(span: Span, { path, lines }: PlacedFinding): Sarif.PhysicalLocation {
  return { artifactLocation: artifactOf(path), region: regionOf(span, lines) };
}

function artifactOf(path: string): Sarif.ArtifactLocation {
  if (isAbsolute(path)) return { uri: encodeRest(pathToFileURL(path).href) };
  // A lone surrogate, which Windows allows in a name, has no encoding.
  const segments = path.replace(/\p{Cs}/gu, '\ufffd').split('/');
  return { uri: segments.map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

/** A URL may hold characters that a URI may not. */
function encodeRest(url: string): string {
  return url.replace(/[[\]^|]/g, encodeURIComponent);
}

function regionOf(span: Span, lines: LineMap): Sarif.Region {
  const [start, end] = [lines.positionAt(span.start), lines.positionAt(span.end)];
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}
