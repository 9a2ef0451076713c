import { hasTrait, movesData } from '../contracts/contract';
import { Range } from '../contracts/range';
import type { AnyNode, Node } from '../syntax/ast';
import { type CallSite, type Computation, type Operand, type Place, uncast } from './graph/instructions';
import { fold } from './graph/operands';
import type { State } from './state';
import type { ErrnoEvent, NewEvent, Trace, UseEvent } from './trace';
import {
  type Fact,
  factOf,
  mayHaveFailed,
  newFact,
  numberValue,
  rangeOf,
  readErrno,
  UNKNOWN,
  type Value,
} from './values';

const STANDARD_STREAMS = new Map(
  (['stdin', 'stdout', 'stderr'] as const).map((key) => [
    `::${key}`,
    newFact({ kind: 'standard', key }, Range.POSITIVE),
  ]),
);

/** One path being walked: evaluates operands in its state, and records what happens on it. */
export class Path {
  constructor(
    readonly state: State,
    private readonly trace: Trace,
  ) {}

  fork(): Path {
    return new Path(this.state.fork(), this.trace);
  }

  record(event: NewEvent): void {
    this.state.event = this.trace.add(event, this.state.event);
  }

  evaluate(operand: Operand): Value {
    switch (operand.kind) {
      case 'constant':
        return numberValue(operand.range);
      case 'text':
        return numberValue(Range.POSITIVE);
      case 'errno':
        return readErrno(this.state.errno, operand.node);
      case 'cast':
        return this.evaluate(operand.operand);
      case 'address':
        if (operand.operand.kind === 'place') this.shareMembers(operand.operand);
        else this.evaluate(operand.operand);
        return numberValue(Range.POSITIVE);
      case 'place':
        return this.load(operand);
      case 'computation':
        return this.compute(operand);
    }
  }

  /** Passing or comparing an array does not read it, so that is no use of an earlier call's output. */
  evaluateWhole(operand: Operand): Value {
    const isArray = operand.kind === 'place' && !operand.parent && operand.root.type?.isArray === true;
    return isArray && this.state.get(operand.key)?.kind === 'output' ? UNKNOWN : this.evaluate(operand);
  }

  standardStream(name: string): Value {
    const fact = STANDARD_STREAMS.get(`::${name}`);
    return this.state.get(`::${name}`) ?? (fact ? { kind: 'followed', fact } : UNKNOWN);
  }

  /** Follows the pointers and indices that lead to a place, without reading the place. */
  locate(place: Place, as: 'pointer' | 'target' = 'pointer'): void {
    if (place.index) {
      const index = this.evaluate(place.index);
      this.use(index, 'number', place.index.node);
      // A table that is indexed by descriptors keeps track of them.
      if (factOf(index)?.isOwned === true) this.escape(index, false);
    }
    if (place.parent && place.isIndirect === true) this.use(this.load(place.parent), as, place.node);
    else if (place.parent) this.locate(place.parent, as);
  }

  /** The pointer that an address such as `p + 4` or `&p->field` is an offset from. */
  basePointer(operand: Operand): Value | undefined {
    const inner = uncast(operand);
    if (inner.kind === 'computation' && inner.operator === '+' && inner.operands[0])
      return this.basePointer(inner.operands[0]);
    if (inner.kind === 'place') return this.state.get(inner.key);
    let place = inner.kind === 'address' && inner.operand.kind === 'place' ? inner.operand : undefined;
    while (place && place.isIndirect !== true) place = place.parent;
    return place?.parent && this.state.get(place.parent.key);
  }

  use(value: Value | undefined, as: UseEvent['as'], node: AnyNode, user?: CallSite): void {
    if (value?.kind !== 'followed') return;
    const { fact } = value;
    const { source, contract } = fact;
    const isWatched =
      source.kind === 'parameter' ||
      (contract !== undefined &&
        (mayHaveFailed(fact) ? contract.concern !== undefined : hasTrait(contract, 'errno-text')));
    if (isWatched) this.record({ kind: 'use', node, fact, as, user });
  }

  /** The value goes where other code can see it. With `isExcused`, that code is trusted to check it. */
  escape(value: Value | undefined, isExcused: boolean): void {
    if (value?.kind !== 'followed' || value.fact.source.kind === 'standard') return;
    const { fact } = value;
    if (fact.source.kind !== 'call' || fact.contract?.opens) this.record({ kind: 'escape', fact });
    if (fact.isOwned || (isExcused && !fact.isExcused))
      this.change(fact, { isOwned: false, ...(isExcused && { isExcused }) });
  }

  /** Changes what is known of `fact`'s source, starting from the latest knowledge of it. */
  change(fact: Fact, changes: Partial<Fact>): void {
    const value = this.state.holdersOf(fact.source)[0]?.value;
    this.state.update({ ...(value?.kind === 'followed' ? value.fact : fact), ...changes });
  }

  noteErrno(value: Value, node: Node, details: Pick<ErrnoEvent, 'purpose' | 'reader' | 'branch' | 'against'>): void {
    if (value.kind !== 'errno') return;
    this.record({ kind: 'errno', node, value, ...details });
    // A call out of sight has failed if its test leads to a report of errno.
    const last = details.purpose === 'report' ? value.errno.candidates.at(-1) : undefined;
    if (last?.contract.origin === 'unknown' && last.fact.isTested && !last.isStale)
      this.change(last.fact, { isSuspected: true });
  }

  private load(place: Place): Value {
    if (place.parent) this.locate(place);
    else this.shareMembers(place);
    const value = this.state.get(place.key) ?? this.partOfOutput(place);
    if (value?.kind === 'output') this.record({ kind: 'use', node: place.node, fact: value.fact, as: 'output' });
    if (value) return value.kind === 'output' ? UNKNOWN : value;
    if (place.index && place.index.kind !== 'constant') this.shareElements(place);
    if (place.root.storage === 'global' && !place.parent) return this.standardStream(place.key.slice(2));
    return !place.parent && place.root.type?.isArray === true ? numberValue(Range.POSITIVE) : UNKNOWN;
  }

  /** Whoever is given a struct, or a way into it, is given the handles that it holds. */
  private shareMembers({ root }: Place): void {
    if (root.storage !== 'local') return;
    for (const { holder, value } of this.state.bindings)
      if (holder.kind === 'place' && holder.parent && holder.root === root && factOf(value)?.isOwned === true)
        this.escape(value, false);
  }

  /** `files[i]` may be any of the elements that are followed by their numbers. */
  private shareElements({ parent }: Place): void {
    for (const { holder, value } of this.state.bindings)
      if (holder.kind === 'place' && holder.index?.kind === 'constant' && holder.parent?.key === parent?.key)
        this.escape(value, true);
  }

  private partOfOutput(place: Place): Value | undefined {
    const whole = place.parent && place.isIndirect !== true ? this.state.get(place.root.key) : undefined;
    return whole?.kind === 'output' ? whole : undefined;
  }

  private compute({ key, node, operator, operands }: Computation): Value {
    const values = operands.map((operand) => this.evaluate(operand));
    const [first = UNKNOWN, second] = values;
    if (operator === '*' && !second && operands[0]) {
      this.use(this.basePointer(operands[0]), 'pointer', node);
      return UNKNOWN;
    }
    if (operator === '-' && !second && first.kind === 'errno')
      return { ...first, isNegated: !first.isNegated, range: first.range.negated() };
    for (const value of values) this.consume(value, operator, node);
    return this.state.get(key) ?? numberValue(rangeOfComputation(operator, rangeOf(first), second && rangeOf(second)));
  }

  /** A result that goes into arithmetic is relied on if it is a count, and lost from sight otherwise. */
  private consume(value: Value, operator: string, node: AnyNode): void {
    this.noteErrno(value, node, { purpose: 'store' });
    if (value.kind !== 'followed') return;
    const { contract } = value.fact;
    const kind = contract?.result?.kind;
    const isOffset = operator === '+' || operator === '-';
    if (contract && kind === 'count' && (isOffset || operator === '*' || operator === '/')) {
      // A file offset of -1 does harm only once it is a size, where the call that takes it is the use.
      if (movesData(contract)) this.use(value, 'number', node);
      else if (operator === '-') this.change(value.fact, { isExcused: true });
    } else if (operator === '{}' || operator === '<<' || operator === '~') this.escape(value, true);
    else if (!isOffset || (kind !== 'pointer' && kind !== 'address')) this.change(value.fact, { isExcused: true });
  }
}

/** Only what keeps the set of reachable ranges finite is worked out, so that loops settle. */
function rangeOfComputation(operator: string, left: Range, right: Range | undefined): Range {
  if (!right) return operator === '-' ? left.negated() : Range.ANY;
  if (operator === '+')
    return left.min >= 0 && right.min >= 0
      ? left.min + right.min > 0
        ? Range.POSITIVE
        : Range.NON_NEGATIVE
      : Range.ANY;
  if (operator !== '&' && operator !== '|') return Range.ANY;
  const exact = fold(operator, left.exact, right.exact);
  if (exact !== undefined) return Range.exactly(exact);
  if (operator === '&') return left.exact === 0 || right.exact === 0 ? Range.ZERO : Range.ANY;
  return left.has(0) && right.has(0) ? Range.ANY : Range.NON_ZERO;
}
