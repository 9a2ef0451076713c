import { descendantsOf, isName } from '../../syntax/walk';
import type { Fix } from '../fix';
import type { Code } from '../writing/code';
import { Draft } from '../writing/draft';
import { callsIn, isRepeatable } from '../writing/expressions';
import { type FunctionView, isStatement } from '../writing/function-view';
import { writtenCall } from '../writing/written-call';
import { type BranchHabits, branchHabitsAt } from './branch-habits';
import { cleanUpSteps } from './clean-up-steps';
import type { FailurePoint } from './failure-point';
import { conventionalValue, failingStatus, type FailureValue, returnsVoid, valueLike } from './failure-value';
import {
  assignedValue,
  canJump,
  isWayOut,
  resetAfter,
  statusReturnedBy,
  stillFails,
  tailAt,
  toleratesNothing,
} from './labels';
import { isFromOpenerThatExits } from './opener';
import { exitsAt, givesUpBefore, type Precedent, precedentsFor } from './precedents';
import { isRelease, releasesAt } from './releases';
import { fatalReporterOfFile, type Reporter, reporterLike, reporterOfFile } from './reports';
import { isSaidToBeIgnored } from './stated-intent';
import { unreleasedBlocks } from './unseen-holdings';

interface WayOut {
  /** Ends a title: "and return -1". */
  readonly summary: string;
  readonly isGuess?: boolean;
  readonly isReturn?: boolean;
  write(draft: Draft, withDoubtful?: boolean): Code[];
}

/** One fix for each way to leave: the function's own if it has one, or else the choices. `edit` places the branch. */
export function fixesLeaving(
  view: FunctionView,
  point: FailurePoint,
  title: string,
  edit: (draft: Draft, branch: Code[]) => boolean,
): Fix[] {
  if (!view.affordsExit()) return [];
  const ways = new Exits(view, point).ways().flatMap((way) => withDoubtfulCleanUp(view, point, way));
  const isUnwanted = isSaidToBeIgnored(view, point.statement);
  return ways.flatMap((way) => {
    const draft = new Draft(view);
    if (!edit(draft, way.write(draft))) return [];
    return draft.finish({
      title: `${title} and ${way.summary}`,
      safe: false,
      ...(way.isGuess || isUnwanted ? { isChoice: true } : {}),
    });
  });
}

/** A return that skips what may be clean-up is the author's to choose: with those calls, or without. */
function withDoubtfulCleanUp(view: FunctionView, point: FailurePoint, way: WayOut): WayOut[] {
  if (way.isReturn !== true) return [way];
  const releases = releasesAt(view, point.statement, point.site, point.closed ?? point.missing);
  const doubtful = releases.filter(({ isDoubtful }) => isDoubtful);
  if (doubtful.length === 0) {
    const released = releases.map(({ subject }) => subject);
    const leaked = unreleasedBlocks(view, point.statement, released);
    if (leaked.length === 0) return [way];
    return [{ ...way, summary: `${way.summary}, leaving ${leaked.join(' and ')} for you to free`, isGuess: true }];
  }
  const summary = `${way.summary}, cleaning up ${doubtful.map(({ subject }) => subject).join(' and ')}`;
  return [
    { summary, isGuess: true, write: (draft) => way.write(draft, true) },
    { ...way, isGuess: true },
  ];
}

class Exits {
  private readonly precedents: readonly Precedent[];
  private readonly reporter: Reporter | undefined;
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
  private get anyReporter(): Reporter {
    return this.reporter ?? reporterOfFile(this.view);
  }

  ways(): WayOut[] {
    const { view, point } = this;
    let own = this.endOfProcess() ?? this.statusOnly() ?? this.reportOnly();
    // An exit that passes on a child's status, say, is a poorer model than one that says what went wrong.
    const isMute = ({ statements, last }: Precedent): boolean =>
      statements.length === 1 && /^_?exit$/i.test(writtenCall(view, last)?.name.text ?? '');
    for (const precedent of this.precedents.toSorted((a, b) => Number(isMute(a)) - Number(isMute(b))))
      own ??= this.follow(precedent);
    // Clean-up behind a label is the function's own, whatever it is called and whoever else jumps there.
    for (const label of view.nodes)
      if (label.kind === 'label' && isWayOut(view, label)) own ??= this.jumping(undefined, label.name);
    if (own) return [own];
    const value = conventionalValue(view);
    const isMain = view.flow.definition.name === 'main';
    const dying = value === undefined || value.isGuess ? this.dyingAsTheOpenDoes() : undefined;
    if (dying) return [dying];
    if (value) {
      const way = this.returning(
        () => value.text,
        `return ${value.text}`,
        this.reporter ?? (isMain ? this.anyReporter : undefined),
      );
      // Clean-up that no jump can reach from here may do more than a return can be seen to skip.
      const skipsLabel = view.nodes.some(
        (node) => node.kind === 'label' && node.start > point.statement.end && isWayOut(view, node),
      );
      return value.isGuess || skipsLabel
        ? [
            { ...way, isGuess: true },
            { ...this.exiting('exit'), isGuess: true },
          ]
        : [way];
    }
    if (!returnsVoid(view)) return [{ ...this.exiting('exit'), isGuess: !view.flow.definition.signature.isNoReturn }];
    if (isMain || view.flow.definition.signature.isNoReturn) return [this.exiting('exit')];
    const way = this.returning(undefined, 'return', this.anyReporter);
    if (point.closed !== undefined) return [this.reporting()];
    if (point.missing !== undefined && givesUpBefore(view, point.statement)) return [way];
    return [
      { ...way, isGuess: true },
      { ...this.exiting('exit'), isGuess: true },
    ];
  }

  /** A function that lets a failed open end the program has that way to fail, if no other. */
  private dyingAsTheOpenDoes(): WayOut | undefined {
    const { view, point } = this;
    const fatal = isFromOpenerThatExits(view, point.site) ? fatalReporterOfFile(view) : undefined;
    return fatal && { summary: `call ${fatal.name}`, write: (draft) => [`${fatal.report(draft, point.failure)};`] };
  }

  private reporting(): WayOut {
    return { summary: 'report a failure', write: (draft) => this.report(draft, this.anyReporter) };
  }

  /** A function that returns nothing, and has nothing left to do but clean up, need not be left early. */
  private reportOnly(): WayOut | undefined {
    const { view, point } = this;
    const ancestors = view.ancestorsOf(point.statement);
    const isFatal = this.precedents.some(({ last }) => last.kind === 'expression');
    if (!returnsVoid(view) || point.isReported || isFatal || view.flow.definition.name === 'main') return undefined;
    if (ancestors.some(({ kind }) => kind !== 'block' && kind !== 'if')) return undefined;
    const rest = [point.statement, ...ancestors].filter(isStatement).flatMap((outer) => view.statementsAfter(outer));
    const endsAnyway = rest.every((step) => point.missing === undefined && isRelease(view, step));
    return endsAnyway ? this.reporting() : undefined;
  }

  private reporterOf({ statements, last }: Precedent): Reporter | undefined {
    return statements
      .filter((statement) => statement !== last)
      .map((statement) => reporterLike(this.view, statement, this.point.statement))
      .find(Boolean);
  }

  private report(draft: Draft, reporter: Reporter | undefined): Code[] {
    return reporter && !this.point.isReported ? [`${reporter(draft, this.point.failure)};`] : [];
  }

  /** A block that ends the process, as a forked child's does, must not be left by a return. */
  private endOfProcess(): WayOut | undefined {
    const { view } = this;
    for (const block of view.blocksAround(this.point.statement).slice(0, -1)) {
      const names = block.statements.map((statement) => writtenCall(view, statement)?.name.text ?? '');
      const name = names.find((candidate) => /^(?:_exit|_Exit|exit)$/.test(candidate));
      if (name !== undefined) return this.exiting(name);
      if (names.some((candidate) => /^exec[lv]/.test(candidate))) return this.exiting('_exit');
    }
    return undefined;
  }

  private exiting(name: string, status = failingStatus(this.view)): WayOut {
    return {
      summary: 'exit',
      write: (draft) => [
        ...this.report(draft, this.anyReporter),
        `${draft.include(name === '_exit' ? 'unistd.h' : 'stdlib.h').call(name, status)};`,
      ],
    };
  }

  /** After a close, the rest of the clean-up can run as it is if it ends by returning a status variable. */
  private statusOnly(): WayOut | undefined {
    const { view, point } = this;
    const rest = view.flow.body.statements.filter(({ start }) => start >= point.statement.end);
    const end = rest.findIndex(({ kind }) => kind === 'return');
    const status = point.closed === undefined ? undefined : statusReturnedBy(view, rest.slice(0, end + 1));
    const top = [point.statement, ...view.ancestorsOf(point.statement)].at(-2);
    const isStraight =
      top === point.statement || (top?.kind === 'if' && view.statementsAfter(point.statement).length === 0);
    if (status === undefined || !isStraight || view.typeOf(status, point.statement)?.pointers !== 0) return undefined;
    const isOverwritten = rest
      .flatMap(descendantsOf)
      .some((node) => node.kind === 'assignment' && isName(node.target, status) && !isRepeatable(node.value));
    const value = this.statusValue(status);
    if (!value || isOverwritten) return undefined;
    return {
      summary: `set ${status}`,
      write: (draft) => this.assigning(draft, status, value, this.reporter),
    };
  }

  private assigning(draft: Draft, status: string, value: FailureValue, reporter: Reporter | undefined): Code[] {
    const text = value(draft, this.point.failure);
    const [report, assignment] = [this.report(draft, reporter), `${status} = ${text};`];
    return text.endsWith('errno') ? [assignment, ...report] : [...report, assignment];
  }

  private statusValue(status: string): FailureValue | undefined {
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

  private follow(precedent: Precedent): WayOut | undefined {
    const { view, point } = this;
    const { last } = precedent;
    if (last.kind === 'goto')
      return /usage|help/i.test(last.label ?? '') ? undefined : this.jumping(precedent, last.label);
    const reporter = this.reporterOf(precedent) ?? this.reporter;
    const final = reporterLike(view, last, point.statement);
    if (last.kind === 'return') {
      if (!last.value) return this.returning(undefined, 'return', reporter ?? this.anyReporter);
      if (final && !point.isReported) return this.returningReport(final);
      const value = valueLike(view, last.value);
      const summary = `return ${value?.(new Draft(view), point.failure) ?? ''}`;
      return (
        value &&
        this.returning(
          value,
          summary,
          reporter ?? (view.flow.definition.name === 'main' ? this.anyReporter : undefined),
        )
      );
    }
    const call = writtenCall(view, last);
    const isOnTheWay = view.blocksAround(precedent.branch).every((block) => view.contains(block, point.statement));
    if (!call || (!isOnTheWay && exitsAt(view, last).some(({ how }) => how === 'quit'))) return undefined;
    if (final) return { summary: `call ${call.name.text}`, write: (draft) => [`${final(draft, point.failure)};`] };
    const status = call.arguments[0]?.text ?? '';
    if (/^(?:exit|_exit|_Exit)$/.test(call.name.text))
      return this.exiting(call.name.text, /^(?:\d+|[A-Z_]+)$/.test(status) ? status : undefined);
    return call.name.text === 'abort'
      ? { summary: 'abort', write: (draft) => [...this.report(draft, reporter), view.textOf(last)] }
      : undefined;
  }

  private jumping(precedent: Precedent | undefined, label: string | undefined): WayOut | undefined {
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

  private returning(value: FailureValue | undefined, summary: string, reporter: Reporter | undefined): WayOut {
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
  private returningReport(reporter: Reporter): WayOut {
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
}
