import type { Fix } from '../../edits/fix';
import type { FileReport, Finding } from '../../rules/finding';
import { RULES } from '../../rules/registry';
import { unusedSuppression } from '../../rules/unused-suppression';
import { type Span, spanContains } from '../../text/span';
import type { OutlinedFile } from '../index/outlined-file';
import { nearestName } from '../nearest-name';
import { ALL_RULES } from '../rule-selection';
import { blindSpots } from './blind-spots';
import type { Directive, Subject } from './directives';
import type { OwnSuppression, OwnSuppressions } from './own-suppressions';
import { removalEdits } from './removal-edits';
import { findingsIn, hiddenBy } from './suppression';

const RULE_NAMES = RULES.map(({ name }) => name);

/** The check of `unused-suppression`. `report` still has the findings that the comments hide. */
export class UnusedSuppressions {
  private knownBlindSpots: readonly Span[] | undefined;
  private readonly suppressionOf: ReadonlyMap<Subject, OwnSuppression>;

  constructor(
    private readonly file: OutlinedFile,
    private readonly report: FileReport,
    private readonly rulesRun: ReadonlySet<string>,
    private readonly own: OwnSuppressions,
  ) {
    this.suppressionOf = new Map(own.suppressions.map((suppression) => [suppression.subject, suppression]));
  }

  /** Sorted by position. */
  findings(): Finding[] {
    const subjects = [...this.suppressionOf.keys(), ...this.own.enables.keys()];
    const directives = new Set(subjects.map(({ directive }) => directive));
    return [...directives].flatMap((directive) => this.judge(directive)).sort((a, b) => a.start - b.start);
  }

  private judge({ comment, subjects, kind }: Directive): Finding[] {
    const placeOf = (subject: Subject): Span => (subjects.length === 1 ? comment : subject);
    const useless = subjects.filter((subject) => this.isUseless(subject));
    const unknown = useless.filter(({ name }) => !isKnown(name)).map((each) => this.unknownName(each, placeOf(each)));
    const idle = useless.filter(({ name }) => isKnown(name));
    const idleFinding = (at: Span, group: readonly Subject[]): Finding => {
      const names = group.flatMap(({ name }) => (name === ALL_RULES ? [] : `\`${name}\``)).join(' or ');
      const problem =
        kind === 'enable'
          ? `No \`errlint-disable\`${names && ` of ${names}`} is in force here, so this does nothing.`
          : `This suppression hides no${names && ` ${names}`} finding, and would hide a new one unnoticed.`;
      const remedy = `Remove the ${group.length === subjects.length ? 'comment' : 'name'}.`;
      return this.finding(at, `${problem} ${remedy}`, [this.removal(group, true)]);
    };
    if (idle.length === subjects.length) return [idleFinding(comment, idle)];
    return [...unknown, ...idle.map((subject) => idleFinding(subject, [subject]))];
  }

  private isUseless(subject: Subject): boolean {
    const suppression = this.suppressionOf.get(subject);
    if (!suppression) {
      // A misspelling that the `errlint-disable` shares is reported there.
      const ended = this.own.enables.get(subject) ?? [];
      return isKnown(subject.name) ? ended.length === 0 : !ended.some((each) => each.subject.name === subject.name);
    }
    if (!isKnown(subject.name)) return true;
    return (
      this.wasRun(subject.name) &&
      hiddenBy(suppression, this.report.findings).length === 0 &&
      !this.isBlindIn(suppression.reach)
    );
  }

  private wasRun(name: string): boolean {
    if (name === ALL_RULES) return RULES.every((rule) => !rule.isDefault || this.rulesRun.has(rule.name));
    // Its findings are not in the report yet.
    return name !== unusedSuppression.name && this.rulesRun.has(name);
  }

  private isBlindIn(reach: Span): boolean {
    this.knownBlindSpots ??= blindSpots(this.file, this.report.skipped);
    return this.knownBlindSpots.some(({ start, end }) => start < reach.end && reach.start < end);
  }

  /** Its fixes are unsafe: the word may be a slip, a reason without its `--`, or a rule of a later release. */
  private unknownName(subject: Subject, at: Span): Finding {
    const nearest = nearestName(subject.name, RULE_NAMES);
    const advice = nearest === undefined ? 'Remove it, or put `--` before a reason.' : `Did you mean \`${nearest}\`?`;
    const fixes = [this.removal([subject], false)];
    const suppression = this.suppressionOf.get(subject);
    const inReach = suppression ? findingsIn(suppression.reach, this.report.findings) : [];
    if (nearest !== undefined && (!suppression || inReach.some(({ rule }) => rule === nearest))) {
      const misspelt = [subject, ...(suppression?.enders ?? [])].filter(({ name }) => name === subject.name);
      const edits = misspelt.map(({ start, end }) => ({ start, end, text: nearest }));
      fixes.unshift({ title: `Change to ${nearest}`, safe: false, edits });
    }
    return this.finding(at, `No rule is named \`${subject.name}\`, so the name has no effect. ${advice}`, fixes);
  }

  /** Also removes each `errlint-enable` that would be left with nothing to end. */
  private removal(subjects: readonly Subject[], safe: boolean): Fix {
    const orphans = subjects
      .flatMap((subject) => this.suppressionOf.get(subject)?.enders ?? [])
      .filter((ender) => this.own.enables.get(ender)?.every(({ subject }) => subjects.includes(subject)));
    const isWhole = subjects.length === subjects[0]?.directive.subjects.length;
    return {
      title: isWhole ? 'Remove the comment' : `Remove ${subjects.map(({ name }) => name).join(', ')} from the comment`,
      safe,
      edits: removalEdits(this.file.text, [...subjects, ...orphans]),
    };
  }

  private finding(at: Span, message: string, fixes: readonly Fix[]): Finding {
    const { name: rule, severity } = unusedSuppression;
    const enclosing = this.file.outline.functions.find((each) => spanContains(each, at));
    return { rule, severity, start: at.start, end: at.end, message, function: enclosing?.name, related: [], fixes };
  }
}

function isKnown(name: string): boolean {
  return name === ALL_RULES || RULE_NAMES.includes(name);
}
