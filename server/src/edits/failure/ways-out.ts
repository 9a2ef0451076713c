import { descendantsOf, isName } from '../../syntax/walk';
import type { Fix } from '../fix';
import type { Code } from '../writing/code';
import { Draft } from '../writing/draft';
import { isRepeatable } from '../writing/expressions';
import { type FunctionView, isStatement } from '../writing/function-view';
import { writtenCall } from '../writing/written-call';
import type { FailurePoint } from './failure-point';
import { conventionalValue, returnsVoid, valueLike } from './failure-value';
import { isWayOut, statusReturnedBy } from './labels';
import { isFromOpenerThatExits } from './opener';
import { exitsAt, givesUpBefore, type Precedent } from './precedents';
import { isRelease, releasesAt } from './releases';
import { fatalReporterOfFile, reporterLike } from './reports';
import { isSaidToBeIgnored } from './stated-intent';
import { unreleasedBlocks } from './unseen-holdings';
import { type WayOut, WayWriter } from './way-writer';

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

/** Chooses how a failure is to leave its function. */
class Exits {
  private readonly writer: WayWriter;

  constructor(
    private readonly view: FunctionView,
    private readonly point: FailurePoint,
  ) {
    this.writer = new WayWriter(view, point);
  }

  ways(): WayOut[] {
    const { view, point } = this;
    let own = this.endOfProcess() ?? this.statusOnly() ?? this.reportOnly();
    // An exit that passes on a child's status, say, is a poorer model than one that says what went wrong.
    const isMute = ({ statements, last }: Precedent): boolean =>
      statements.length === 1 && /^_?exit$/i.test(writtenCall(view, last)?.name.text ?? '');
    for (const precedent of this.writer.precedents.toSorted((a, b) => Number(isMute(a)) - Number(isMute(b))))
      own ??= this.follow(precedent);
    // Clean-up behind a label is the function's own, whatever it is called and whoever else jumps there.
    for (const label of view.nodes)
      if (label.kind === 'label' && isWayOut(view, label)) own ??= this.writer.jumping(undefined, label.name);
    if (own) return [own];
    const value = conventionalValue(view);
    const isMain = view.flow.definition.name === 'main';
    const dying = value === undefined || value.isGuess ? this.dyingAsTheOpenDoes() : undefined;
    if (dying) return [dying];
    if (value) {
      const way = this.writer.returning(
        () => value.text,
        `return ${value.text}`,
        this.writer.reporter ?? (isMain ? this.writer.anyReporter : undefined),
      );
      // Clean-up that no jump can reach from here may do more than a return can be seen to skip.
      const skipsLabel = view.nodes.some(
        (node) => node.kind === 'label' && node.start > point.statement.end && isWayOut(view, node),
      );
      return value.isGuess || skipsLabel
        ? [
            { ...way, isGuess: true },
            { ...this.writer.exiting('exit'), isGuess: true },
          ]
        : [way];
    }
    if (!returnsVoid(view))
      return [{ ...this.writer.exiting('exit'), isGuess: !view.flow.definition.signature.isNoReturn }];
    if (isMain || view.flow.definition.signature.isNoReturn) return [this.writer.exiting('exit')];
    const way = this.writer.returning(undefined, 'return', this.writer.anyReporter);
    if (point.closed !== undefined) return [this.writer.reporting()];
    if (point.missing !== undefined && givesUpBefore(view, point.statement)) return [way];
    return [
      { ...way, isGuess: true },
      { ...this.writer.exiting('exit'), isGuess: true },
    ];
  }

  /** A function that lets a failed open end the program has that way to fail, if no other. */
  private dyingAsTheOpenDoes(): WayOut | undefined {
    const { view, point } = this;
    const fatal = isFromOpenerThatExits(view, point.site) ? fatalReporterOfFile(view) : undefined;
    return fatal && { summary: `call ${fatal.name}`, write: (draft) => [`${fatal.report(draft, point.failure)};`] };
  }

  /** A function that returns nothing, and has nothing left to do but clean up, need not be left early. */
  private reportOnly(): WayOut | undefined {
    const { view, point } = this;
    const ancestors = view.ancestorsOf(point.statement);
    const isFatal = this.writer.precedents.some(({ last }) => last.kind === 'expression');
    if (!returnsVoid(view) || point.isReported || isFatal || view.flow.definition.name === 'main') return undefined;
    if (ancestors.some(({ kind }) => kind !== 'block' && kind !== 'if')) return undefined;
    const rest = [point.statement, ...ancestors].filter(isStatement).flatMap((outer) => view.statementsAfter(outer));
    const endsAnyway = rest.every((step) => point.missing === undefined && isRelease(view, step));
    return endsAnyway ? this.writer.reporting() : undefined;
  }

  /** A block that ends the process, as a forked child's does, must not be left by a return. */
  private endOfProcess(): WayOut | undefined {
    const { view } = this;
    for (const block of view.blocksAround(this.point.statement).slice(0, -1)) {
      const names = block.statements.map((statement) => writtenCall(view, statement)?.name.text ?? '');
      const name = names.find((candidate) => /^(?:_exit|_Exit|exit)$/.test(candidate));
      if (name !== undefined) return this.writer.exiting(name);
      if (names.some((candidate) => /^exec[lv]/.test(candidate))) return this.writer.exiting('_exit');
    }
    return undefined;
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
    const value = this.writer.statusValue(status);
    if (!value || isOverwritten) return undefined;
    return {
      summary: `set ${status}`,
      write: (draft) => this.writer.assigning(draft, status, value, this.writer.reporter),
    };
  }

  private follow(precedent: Precedent): WayOut | undefined {
    const { view, point } = this;
    const { last } = precedent;
    if (last.kind === 'goto')
      return /usage|help/i.test(last.label ?? '') ? undefined : this.writer.jumping(precedent, last.label);
    const reporter = this.writer.reporterOf(precedent) ?? this.writer.reporter;
    const final = reporterLike(view, last, point.statement);
    if (last.kind === 'return') {
      if (!last.value) return this.writer.returning(undefined, 'return', reporter ?? this.writer.anyReporter);
      if (final && !point.isReported) return this.writer.returningReport(final);
      const value = valueLike(view, last.value);
      const summary = `return ${value?.(new Draft(view), point.failure) ?? ''}`;
      return (
        value &&
        this.writer.returning(
          value,
          summary,
          reporter ?? (view.flow.definition.name === 'main' ? this.writer.anyReporter : undefined),
        )
      );
    }
    const call = writtenCall(view, last);
    const isOnTheWay = view.blocksAround(precedent.branch).every((block) => view.contains(block, point.statement));
    if (!call || (!isOnTheWay && exitsAt(view, last).some(({ how }) => how === 'quit'))) return undefined;
    if (final) return { summary: `call ${call.name.text}`, write: (draft) => [`${final(draft, point.failure)};`] };
    const status = call.arguments[0]?.text ?? '';
    if (/^(?:exit|_exit|_Exit)$/.test(call.name.text))
      return this.writer.exiting(call.name.text, /^(?:\d+|[A-Z_]+)$/.test(status) ? status : undefined);
    return call.name.text === 'abort'
      ? { summary: 'abort', write: (draft) => [...this.writer.report(draft, reporter), view.textOf(last)] }
      : undefined;
  }
}
