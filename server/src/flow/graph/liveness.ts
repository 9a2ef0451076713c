import {
  type BasicBlock,
  type Branch,
  type FlowGraph,
  forEachOperand,
  type Instruction,
  isPrivate,
  type Operand,
  successorsOf,
  type Terminator,
  uncast,
} from './instructions';

/** Tells which keys a step reads. */
type Reads = (step: Instruction | Terminator, read: (key: string) => void) => void;

/** Which keys may still be read from the start of each block, before they are assigned. */
export class Liveness {
  private readonly bits = new Map<string, bigint>();
  private readonly liveIn: bigint[];

  constructor(
    private readonly graph: FlowGraph,
    private readonly reads: Reads,
  ) {
    const transfers = graph.blocks.map((block) => {
      let [generated, killed] = [this.readBy(block.terminator), 0n];
      for (const instruction of block.instructions.toReversed()) {
        const kills = this.killedBy(instruction);
        generated = (generated & ~kills) | this.readBy(instruction);
        killed |= kills;
      }
      return { block, generated, kept: ~killed };
    });
    this.liveIn = graph.blocks.map(() => 0n);
    transfers.reverse();
    for (let hasChanged = true; hasChanged;) {
      hasChanged = false;
      for (const { block, generated, kept } of transfers) {
        const live = generated | (this.liveOut(block) & kept);
        hasChanged ||= live !== this.liveIn[block.order];
        this.liveIn[block.order] = live;
      }
    }
  }

  isLive(block: BasicBlock, key: string): boolean {
    return ((this.liveIn[block.order] ?? 0n) & (this.bits.get(key) ?? 0n)) !== 0n;
  }

  /** Marks each call whose result is stored in a private variable that nothing reads afterwards. */
  markResultsNeverRead(): void {
    for (const block of this.graph.blocks) {
      if (!block.instructions.some((instruction) => instruction.kind === 'assign' && instruction.site)) continue;
      let live = this.liveOut(block) | this.readBy(block.terminator);
      for (const instruction of block.instructions.toReversed()) {
        const kills = this.killedBy(instruction);
        const site = instruction.kind === 'assign' ? instruction.site : undefined;
        if (site?.holder && kills !== 0n) site.isNeverRead = isPrivate(site.holder) && (live & kills) === 0n;
        live = (live & ~kills) | this.readBy(instruction);
      }
    }
  }

  private liveOut(block: BasicBlock): bigint {
    let live = 0n;
    for (const successor of successorsOf(block)) live |= this.liveIn[successor.order] ?? 0n;
    return live;
  }

  private bit(key: string): bigint {
    let bit = this.bits.get(key);
    if (bit === undefined) this.bits.set(key, (bit = 1n << BigInt(this.bits.size)));
    return bit;
  }

  private readBy(step: Instruction | Terminator): bigint {
    let read = 0n;
    this.reads(step, (key) => (read |= this.bit(key)));
    return read;
  }

  private killedBy(instruction: Instruction): bigint {
    if (instruction.kind === 'evaluate') return 0n;
    const target = instruction.kind === 'call' ? instruction.result : instruction.target;
    return target.kind === 'place' && !target.parent ? this.bit(target.key) : 0n;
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
export function comparisonKey({ left, operator, right }: Branch): { key: string; holdsWhenTrue: boolean } {
  const [first, second] = operator === '>' || operator === '<=' ? [right, left] : [left, right];
  const relation = operator === '==' || operator === '!=' ? '==' : '<';
  return { key: `(${relation} ${first.key} ${second.key})`, holdsWhenTrue: /^(?:==|<|>)$/.test(operator) };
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
    if (step.kind === 'branch' && step.left.kind !== 'constant' && step.right.kind !== 'constant')
      read(comparisonKey(step).key);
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

/** Whether anything but a branch reads the place with this key. */
export function readsOutsideTests({ blocks }: FlowGraph, key: string): boolean {
  const read = new Set<string>();
  for (const { instructions, terminator } of blocks)
    for (const step of [...instructions, terminator])
      if (step.kind !== 'branch')
        for (const operand of operandsOf(step)) forEachOperand(operand, (inner) => read.add(inner.key));
  return read.has(key);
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
