import { LimitError } from '../../syntax/limit-error';
import { type BitSet, includes, sizeOf, union, withMembership } from './bit-set';
import {
  type BasicBlock,
  type Branch,
  type ComparisonKey,
  type ComparisonOperator,
  type FlowGraph,
  forEachOperand,
  type Instruction,
  isPrivate,
  type Operand,
  successorsOf,
  type Terminator,
  uncast,
} from './instructions';
import { isNamedLimit } from './operands';

/** Tells which keys a step reads. */
type Reads = (step: Instruction | Terminator, read: (key: string) => void) => void;

/** Each round carries liveness across one more backward jump in a row. Nested loops stop well short of this. */
const MAX_ROUNDS = 300;

/** The keys that a block reads or assigns, last first: a key's number for a read, and its complement for a kill. */
type Accesses = number[];

function liveBefore(accesses: Accesses, liveAfter: BitSet): BitSet {
  let live = liveAfter;
  for (const access of accesses) live = withMembership(live, access < 0 ? ~access : access, access >= 0);
  return live;
}

/** Which keys may still be read from the start of each block, before they are assigned. */
export class Liveness {
  private readonly numbers = new Map<string, number>();
  private readonly liveIn: BitSet[];

  constructor(
    private readonly graph: FlowGraph,
    private readonly reads: Reads,
  ) {
    const transfers = graph.blocks.toReversed().map((block) => {
      const accesses = this.accessesOf(block.terminator);
      for (const instruction of block.instructions.toReversed()) this.accessesOf(instruction, accesses);
      return { block, accesses };
    });
    this.liveIn = graph.blocks.map(() => undefined);
    for (let round = 0, hasGrown = true; hasGrown; round++) {
      if (round > MAX_ROUNDS) throw new LimitError(`it chains more than ${MAX_ROUNDS} backward jumps`);
      hasGrown = false;
      for (const { block, accesses } of transfers) {
        const live = liveBefore(accesses, this.liveOut(block));
        hasGrown ||= sizeOf(live) > sizeOf(this.liveIn[block.order]);
        this.liveIn[block.order] = live;
      }
    }
  }

  isLive(block: BasicBlock, key: string): boolean {
    const number = this.numbers.get(key);
    return number !== undefined && includes(this.liveIn[block.order], number);
  }

  /** Marks each call whose result is stored in a private variable that nothing reads afterwards. */
  markResultsNeverRead(): void {
    for (const block of this.graph.blocks) {
      if (!block.instructions.some((instruction) => instruction.kind === 'assign' && instruction.site)) continue;
      let live = liveBefore(this.accessesOf(block.terminator), this.liveOut(block));
      for (const instruction of block.instructions.toReversed()) {
        const killed = this.killedBy(instruction);
        const site = instruction.kind === 'assign' ? instruction.site : undefined;
        if (site?.holder && killed !== undefined) site.isNeverRead = isPrivate(site.holder) && !includes(live, killed);
        live = liveBefore(this.accessesOf(instruction), live);
      }
    }
  }

  private liveOut(block: BasicBlock): BitSet {
    let live: BitSet;
    for (const successor of successorsOf(block)) live = union(live, this.liveIn[successor.order]);
    return live;
  }

  private numberOf(key: string): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.numbers.size));
    return number;
  }

  private accessesOf(step: Instruction | Terminator, accesses: Accesses = []): Accesses {
    const killed = this.killedBy(step);
    if (killed !== undefined) accesses.push(~killed);
    this.reads(step, (key) => accesses.push(this.numberOf(key)));
    return accesses;
  }

  private killedBy(step: Instruction | Terminator): number | undefined {
    if (step.kind !== 'call' && step.kind !== 'assign') return undefined;
    const target = step.kind === 'call' ? step.result : step.target;
    return target.kind === 'place' && !target.parent ? this.numberOf(target.key) : undefined;
  }
}

function operandsOf(step: Instruction | Terminator): readonly (Operand | undefined)[] {
  switch (step.kind) {
    case 'assign':
      return [step.value, step.target.kind === 'place' && !step.target.parent ? undefined : step.target];
    case 'call':
      return [step.callee, ...step.arguments];
    case 'evaluate':
      return [step.operand];
    case 'branch':
      return [step.left, step.right];
    case 'return':
      return [step.value];
    case 'jump':
      return [];
  }
}

/** The variables that are mentioned at all. */
export function variableLiveness(graph: FlowGraph): Liveness {
  return new Liveness(graph, (step, read) => {
    for (const operand of operandsOf(step))
      forEachOperand(operand, (inner) => {
        if (inner.kind === 'place' && !inner.parent) read(inner.key);
      });
  });
}

/** The key under which the outcome of comparing two unknown values is remembered. */
export function comparisonKey(branch: Branch): ComparisonKey {
  return (branch.comparisonKey ??= comparisonKeyOf(branch.left, branch.operator, branch.right));
}

/** The keys of `a < b` and `b < a`, either of which settles a later `a == b`. */
export function orderingKeys({ left, operator, right }: Branch): string[] {
  return operator === '==' || operator === '!=' ? [`(< ${left.key} ${right.key})`, `(< ${right.key} ${left.key})`] : [];
}

export function comparisonKeyOf(left: Operand, operator: ComparisonOperator, right: Operand): ComparisonKey {
  const relation = operator === '==' || operator === '!=' ? '==' : '<';
  const isSwapped = relation === '==' ? left.key > right.key : operator === '>' || operator === '<=';
  const [first, second] = isSwapped ? [right, left] : [left, right];
  return {
    key: `(${relation} ${first.key} ${second.key})`,
    holdsWhenTrue: operator === '==' || operator === '<' || operator === '>',
  };
}

/** The places and tests whose number can still decide a branch or an exit. Tracking others only multiplies states. */
export function numberLiveness(graph: FlowGraph): Liveness {
  const decisive = decisiveKeys(graph);
  const tested = new Set(
    graph.blocks.flatMap(({ terminator }) =>
      terminator.kind === 'branch' ? [terminator.left.key, terminator.right.key] : [],
    ),
  );
  return new Liveness(graph, (step, read) => {
    if (step.kind === 'assign' && !decisive.has(step.target.key) && !tested.has(step.target.key)) return;
    if (
      step.kind === 'branch' &&
      step.left.kind !== 'constant' &&
      (step.right.kind !== 'constant' || isNamedLimit(step.right))
    )
      for (const key of [comparisonKey(step).key, ...orderingKeys(step)]) read(key);
    for (const operand of operandsOf(step)) {
      const inner = operand && uncast(operand);
      if (inner?.kind === 'computation' && step.kind !== 'call')
        for (const { key } of [inner, ...inner.operands]) read(key);
      else if (
        inner?.kind === 'place' &&
        (step.kind !== 'call' || decisive.has(inner.key) || inner.root.storage === 'temporary')
      )
        read(inner.key);
    }
  });
}

/** What is returned, what is given constants, as an exit status is, and parameters, which may be flags to pass on. */
function decisiveKeys(graph: FlowGraph): ReadonlySet<string> {
  const keys = new Set(
    graph.parameters.flatMap((parameter) => (parameter?.type?.pointers === 0 ? [parameter.key] : [])),
  );
  for (const { instructions, terminator } of graph.blocks) {
    if (terminator.kind === 'return' && terminator.value) keys.add(terminator.value.key);
    for (const step of instructions)
      if (step.kind === 'assign' && step.target.kind === 'place' && !step.target.parent)
        if (step.value?.kind === 'constant' || step.target.root.storage === 'temporary') keys.add(step.target.key);
  }
  return keys;
}

const keysReadOutsideTests = new WeakMap<FlowGraph, ReadonlySet<string>>();

/** Whether anything but a branch reads the place with this key. */
export function readsOutsideTests(graph: FlowGraph, key: string): boolean {
  let keys = keysReadOutsideTests.get(graph);
  if (!keys) keysReadOutsideTests.set(graph, (keys = readOutsideTests(graph)));
  return keys.has(key);
}

function readOutsideTests({ blocks }: FlowGraph): ReadonlySet<string> {
  const read = new Set<string>();
  for (const { instructions, terminator } of blocks)
    for (const step of [...instructions, terminator])
      if (step.kind !== 'branch')
        for (const operand of operandsOf(step)) forEachOperand(operand, (inner) => read.add(inner.key));
  return read;
}

/** Marks the branches whose subject no other branch tests, and nothing copies or returns. */
export function markIsolatedBranches({ blocks }: FlowGraph): void {
  const counts = new Map<string, number>();
  const count = ({ key }: Operand): void => void counts.set(key, (counts.get(key) ?? 0) + 1);
  for (const { instructions, terminator } of blocks) {
    if (terminator.kind === 'branch') [terminator.left, terminator.right].forEach(count);
    else if (terminator.kind === 'return' && terminator.value) count(terminator.value);
    for (const step of instructions) if (step.kind === 'assign' && step.value) count(step.value);
  }
  for (const { terminator } of blocks)
    if (terminator.kind === 'branch')
      terminator.isIsolated = [terminator.left, terminator.right].some(
        ({ kind, key }) => kind !== 'constant' && counts.get(key) === 1,
      );
}
