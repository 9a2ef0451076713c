import { unusedSuppression } from '../../rules/unused-suppression';
import type { LineMap } from '../../text/line-map';
import type { Span } from '../../text/span';
import { ALL_RULES } from '../rule-selection';
import { type Comment, standsAlone } from './comments';
import { readDirective, type Subject } from './directives';
import type { Suppression } from './suppression';

/** What one subject of an `errlint-disable...` comment does. */
export interface OwnSuppression extends Suppression {
  readonly subject: Subject;
  /** The subjects of the `errlint-enable` comments that end it, wholly or for one rule. */
  readonly enders: readonly Subject[];
}

export interface OwnSuppressions {
  readonly suppressions: readonly OwnSuppression[];
  /** Each subject of an `errlint-enable`, with the suppressions that it ends. */
  readonly enables: ReadonlyMap<Subject, readonly OwnSuppression[]>;
}

interface Region extends OwnSuppression {
  readonly reach: { start: number; end: number };
  readonly enders: Subject[];
}

/** Works out how far each of errlint's own comments reaches. */
export function ownSuppressions(lines: LineMap, comments: readonly Comment[]): OwnSuppressions {
  const { text } = lines;
  const suppressions: Region[] = [];
  const enables = new Map<Subject, Region[]>();
  const open = new Set<Region>();

  const enable = (subject: Subject): void => {
    const ended = [...open].filter(
      (region) => speaksOf(subject, region.subject.name) || region.subject.name === ALL_RULES,
    );
    enables.set(subject, ended);
    for (const region of ended) {
      region.enders.push(subject);
      if (!speaksOf(subject, region.subject.name)) continue;
      region.reach.end = subject.start;
      open.delete(region);
    }
  };

  comments.forEach((comment, index) => {
    for (const subject of readDirective(text, comment)?.subjects ?? []) {
      const { kind } = subject.directive;
      if (kind === 'enable') enable(subject);
      else if (kind === 'disable-line') suppressions.push(regionOf(subject, linesOf(lines, comment)));
      else if (kind === 'disable-next-line') suppressions.push(regionOf(subject, linesAfter(lines, comments, index)));
      else {
        const region = regionOf(subject, { start: comment.start, end: text.length });
        suppressions.push(region);
        open.add(region);
      }
    }
  });
  return { suppressions, enables };
}

function speaksOf({ name }: Subject, rule: string): boolean {
  return name === rule || name === ALL_RULES;
}

function regionOf(subject: Subject, reach: Span): Region {
  const enders: Subject[] = [];
  return {
    subject,
    enders,
    reach: { ...reach },
    covers: ({ rule, start }) =>
      // Otherwise a comment without names would hide the news that it is unused.
      (rule === unusedSuppression.name ? subject.name === rule : speaksOf(subject, rule)) &&
      !enders.some((ender) => ender.name === rule && ender.start <= start),
  };
}

function linesOf(lines: LineMap, { start, end }: Span): Span {
  return {
    start: lines.lineSpan(lines.positionAt(start).line).start,
    end: lines.lineSpan(lines.positionAt(end).line).end,
  };
}

/** The next line, and on through lines that hold only a comment, so that other tools' comments can stand between. */
function linesAfter(lines: LineMap, comments: readonly Comment[], index: number): Span {
  const lineAfter = (comment: Span | undefined): number => lines.positionAt(comment?.end ?? 0).line + 1;
  const first = lineAfter(comments[index]);
  let last = first;
  for (let next = index + 1, comment; (comment = comments[next]); next++) {
    const { line } = lines.positionAt(comment.start);
    if (line < last) continue;
    if (line > last || !standsAlone(lines.text, comment)) break;
    last = lineAfter(comment);
  }
  return { start: lines.lineSpan(first).start, end: lines.lineSpan(last).end };
}
