import path from 'node:path';
import ignore from 'ignore';
import type { Finding } from '../../rules/finding';
import type { FilePurpose } from '../../rules/rule';
import type { Baseline, BaselinedReport } from '../baseline/baseline';
import { purposeOf } from '../file-purpose';
import type { DeclaredFunctions } from '../index/program';
import type { Project } from '../project';
import { ALL_RULES, type RuleSelection, type SelectableRule, selectRules } from '../rule-selection';
import { declaredFunctions } from './declared-functions';
import type { Level, Levels, Settings } from './schema';

type PathTest = (file: string) => boolean;

/** A project's settings, put to work. The command line and the editor both lint through `lint`. */
export class Configuration {
  readonly declared: DeclaredFunctions;
  readonly excludes: PathTest;
  private readonly levels: Levels;
  private readonly isThorough: boolean;
  private readonly overrides: readonly { readonly covers: PathTest; readonly levels: Levels }[];
  private readonly purposes: ReadonlyMap<FilePurpose, PathTest>;

  /** `selection` is what the command line asks for, on top of the settings. */
  constructor(
    private readonly root: string,
    settings: Settings,
    private readonly rules: readonly SelectableRule[],
    private readonly selection: RuleSelection = {},
    private readonly baseline?: Baseline,
  ) {
    this.declared = declaredFunctions(settings.functions ?? []);
    this.excludes = pathTest(root, settings.exclude ?? []);
    this.levels = settings.rules ?? {};
    this.isThorough = settings.thorough ?? false;
    this.overrides = (settings.overrides ?? []).map(({ files, rules: levels }) => ({
      covers: pathTest(root, files),
      levels,
    }));
    this.purposes = new Map([
      ...(settings.tests ? [['test', pathTest(root, settings.tests)] as const] : []),
      ...(settings.examples ? [['example', pathTest(root, settings.examples)] as const] : []),
    ]);
  }

  lint(engine: Pick<Project, 'lint'>, file: string, text: string): BaselinedReport {
    if (this.excludes(file)) return { findings: [], functions: 0, skipped: [] };
    const overrides = this.overridesOf(file);
    const report = engine.lint(file, text, {
      rules: this.rulesFor(file),
      purpose: this.purposeOf(file),
      isThorough: this.isThorough,
    });
    const graded = (finding: Finding): Finding => {
      const level = levelOf(finding.rule, [this.levels, ...overrides]);
      return level === undefined || level === 'on' || level === 'off' ? finding : { ...finding, severity: level };
    };
    const gradedReport = { ...report, findings: report.findings.map(graded) };
    return this.baseline?.apply(file, text, gradedReport) ?? gradedReport;
  }

  /** Whether a search of the project passes the file by: a large project's imported code is patched upstream. */
  leavesUpstream(engine: Pick<Project, 'isLarge'>, file: string): boolean {
    return this.purposeOf(file) === 'imported' && engine.isLarge;
  }

  rulesFor(file: string): ReadonlySet<string> {
    const overrides = this.overridesOf(file);
    const candidates = this.rules
      // `--select` chooses rules for the project, and does not bring one back to files that are exempt from it.
      .filter(({ name }) => levelOf(name, overrides) !== 'off')
      .map(({ name, isDefault }) => {
        const level = levelOf(name, [this.levels, ...overrides]);
        return { name, isDefault: level === undefined ? isDefault : level !== 'off' };
      });
    return selectRules(this.selection, candidates);
  }

  /** Patterns for a purpose replace its customary names. */
  private purposeOf(file: string): FilePurpose | undefined {
    for (const [purpose, covers] of this.purposes) if (covers(file)) return purpose;
    const customary = purposeOf(this.root, file);
    if (customary === 'product') return this.purposes.has('example') ? 'product' : undefined;
    return this.purposes.has(customary === 'imported' ? 'example' : customary) ? 'product' : customary;
  }

  private overridesOf(file: string): Levels[] {
    return this.overrides.filter(({ covers }) => covers(file)).map(({ levels }) => levels);
  }
}

/** The last layer that speaks of the rule decides. */
function levelOf(rule: string, layers: readonly Levels[]): Level | undefined {
  return layers.map((levels) => levels[rule] ?? levels[ALL_RULES]).findLast((level) => level !== undefined);
}

function pathTest(root: string, patterns: readonly string[]): PathTest {
  if (patterns.length === 0) return () => false;
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
  return (file) => matcher.ignores(path.relative(root, file).replaceAll(path.sep, '/'));
}
