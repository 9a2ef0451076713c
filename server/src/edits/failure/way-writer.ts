import type { Code } from '../writing/code';
import { Draft } from '../writing/draft';
import { callsIn } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { type BranchHabits, branchHabitsAt } from './branch-habits';
import { cleanUpSteps } from './clean-up-steps';
import type { FailurePoint } from './failure-point';
import { conventionalValue, failingStatus, type FailureValue, valueLike } from './failure-value';
import { assignedValue, canJump, resetAfter, stillFails, tailAt, toleratesNothing } from './labels';
import { exitsAt, type Precedent, precedentsFor } from './precedents';
import { type Reporter, reporterLike, reporterOfFile } from './reports';

export interface WayOut {
  /** Ends a title: "and return -1". */
  readonly summary: string;
  readonly isGuess?: boolean;
  readonly isReturn?: boolean;
  write(draft: Draft, withDoubtful?: boolean): Code[];
}

/** Writes each kind of way out of a failure as the function's other failing branches would. */
export class WayWriter {
  readonly precedents: readonly Precedent[];
  readonly reporter: Reporter | undefined;
  private readonly habits: BranchHabits;

  constructor(
    private readonly view: FunctionView,
    private readonly point: FailurePoint,
  ) {
    this.precedents = precedentsFor(view, point.statement).filter(({ branch }) => branch !== point.statement);
    this.reporter = this.precedents.map((precedent) => this.reporterOf(precedent)).find(Boolean);
    this.habits = branchHabitsAt(view, point.statement, this.precedents, point.failure.isAllocation === true);
  }

  /** For where a failure cannot pass in silence. */
  get anyReporter(): Reporter {
    return this.reporter ?? reporterOfFile(this.view);
  }

  reporting(): WayOut {
    return { summary: 'report a failure', write: (draft) => this.report(draft, this.anyReporter) };
  }

  exiting(name: string, status = failingStatus(this.view)): WayOut {
    return {
      summary: 'exit',
      write: (draft) => [
        ...this.report(draft, this.anyReporter),
        `${draft.include(name === '_exit' ? 'unistd.h' : 'stdlib.h').call(name, status)};`,
      ],
    };
  }

  returning(value: FailureValue | undefined, summary: string, reporter: Reporter | undefined): WayOut {
    return {
      summary,
      isReturn: true,
      isGuess: this.habits.isUnsure,
      write: (draft, withDoubtful) => {
        const text = value?.(draft, this.point.failure);
        if (text === 'NULL' && !/\bNULL\b|#\s*include\s*<std(?:io|lib)/.test(this.view.text)) draft.include('stddef.h');
        const report = this.report(draft, reporter);
        const needsErrno = text?.endsWith('errno') === true;
        const steps = needsErrno
          ? cleanUpSteps(draft, this.point, this.habits, { keepsErrno: true, first: report, withDoubtful })
          : [
              ...report,
              ...cleanUpSteps(draft, this.point, this.habits, {
                keepsErrno: !reporter && !this.point.isReported && text !== undefined,
                withDoubtful,
              }),
            ];
        return [...steps, ...this.habits.codes, text === undefined ? 'return;' : `return ${text};`];
      },
    };
  }

  /** `return error(...)`: the report comes last, so errno must outlive the clean-up. */
  returningReport(reporter: Reporter): WayOut {
    return {
      summary: 'return an error',
      isReturn: true,
      isGuess: this.habits.isUnsure,
      write: (draft, withDoubtful) => [
        ...cleanUpSteps(draft, this.point, this.habits, { keepsErrno: true, withDoubtful }),
        ...this.habits.codes,
        `return ${reporter(draft, this.point.failure)};`,
      ],
    };
  }

  jumping(precedent: Precedent | undefined, label: string | undefined): WayOut | undefined {
    const { view, point } = this;
    const tail = tailAt(view, label);
    if (!tail || !canJump(view, point.statement, tail)) return undefined;
    const { closed, missing } = point;
    const reset = closed === undefined ? undefined : resetAfter(view, point.statement, closed, tail);
    const uses = (subject: string): boolean =>
      tail.statements.flatMap(callsIn).some((call) => call.arguments.some((value) => view.textOf(value) === subject));
    if (
      (closed !== undefined && uses(closed) && reset === undefined) ||
      (missing !== undefined && !toleratesNothing(view, tail.statements, missing))
    )
      return undefined;
    const final = tail.statements.at(-1);
    if (!tail.status && final && exitsAt(view, final).some((exit) => view.flow.endingOf(exit) === 'success'))
      return undefined;
    const { status } = tail;
    const needsStatus = status !== undefined && status !== missing && !stillFails(view, status, point.statement);
    const value = needsStatus ? this.statusValue(status) : undefined;
    if (needsStatus && (!value || view.typeOf(status, point.statement)?.pointers !== 0)) return undefined;
    const reporter = precedent ? this.reporterOf(precedent) : this.reporter;
    const jump = `goto ${tail.label.name}`;
    return {
      summary: jump,
      write: (draft) => {
        const steps =
          status !== undefined && value ? this.assigning(draft, status, value, reporter) : this.report(draft, reporter);
        const releases = cleanUpSteps(draft, this.point, this.habits, {
          except: uses,
          keepsErrno: !reporter,
          isJump: true,
        });
        // A copy of errno is declared first in its block.
        return [
          ...(reporter ? [...steps, ...releases] : [...releases, ...steps]),
          ...(reset === undefined ? [] : [reset]),
          `${jump};`,
        ];
      },
    };
  }

  assigning(draft: Draft, status: string, value: FailureValue, reporter: Reporter | undefined): Code[] {
    const text = value(draft, this.point.failure);
    const [report, assignment] = [this.report(draft, reporter), `${status} = ${text};`];
    return text.endsWith('errno') ? [assignment, ...report] : [...report, assignment];
  }

  statusValue(status: string): FailureValue | undefined {
    const { view } = this;
    const initial = view.declaratorOf(status, this.point.statement)?.initializer;
    const models = [
      ...this.precedents.flatMap(({ statements }) => statements.map((statement) => assignedValue(statement, status))),
      ...this.precedents.map(({ last }) => (last.kind === 'return' ? last.value : undefined)),
      initial?.kind === 'unary' ? initial : undefined,
    ];
    const conventional = conventionalValue(view);
    const fallback = conventional && !conventional.isGuess ? () => conventional.text : undefined;
    return models.map((model) => valueLike(view, model)).find(Boolean) ?? fallback;
  }

  reporterOf({ statements, last }: Precedent): Reporter | undefined {
    return statements
      .filter((statement) => statement !== last)
      .map((statement) => reporterLike(this.view, statement, this.point.statement))
      .find(Boolean);
  }

  report(draft: Draft, reporter: Reporter | undefined): Code[] {
    return reporter && !this.point.isReported ? [`${reporter(draft, this.point.failure)};`] : [];
  }
}
