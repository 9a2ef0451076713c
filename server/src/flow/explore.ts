import { Range } from '../contracts/range';
import { LimitError } from '../syntax/limit-error';
import { runAssignment } from './assignments';
import { runBranch } from './branches';
import { type ContractLookup, runCall } from './calls';
import { freshErrno, UNKNOWN_ERRNO } from './errno-state';
import { recordExit } from './exits';
import type { BasicBlock, FlowGraph, Instruction } from './graph/instructions';
import { placeOf } from './graph/operands';
import { MeetingPoint } from './merging';
import { Path } from './path';
import { type ErrnoInterest, Pruner } from './pruning';
import { State } from './state';
import { Trace } from './trace';
import { factOf, rangeOf, type Value } from './values';

/** How many times blocks may be run, beyond a few times each, before all states merge wherever paths meet. */
const WORK_BUDGET = 40_000;
const RUNS_PER_BLOCK = 4;
/** Even merged states take several rounds to settle. At this multiple of the budget the function is given up. */
const HARD_LIMIT_FACTOR = 8;

export interface ExploreOptions {
  readonly contractOf: ContractLookup;
  /** What is known of each parameter on entry. */
  readonly arguments: readonly (Value | undefined)[];
  /** Following errno multiplies states, so it is done only as far as somebody needs it. */
  readonly interest: ErrnoInterest;
}

/** Walks the feasible paths of a function. */
export function explore(graph: FlowGraph, options: ExploreOptions): Trace {
  return new Explorer(graph, options).run();
}

class Explorer {
  private readonly trace = new Trace();
  private readonly pruner: Pruner;
  private readonly waiting: (State[] | undefined)[];
  private readonly meetingPoints: (MeetingPoint | undefined)[] = [];
  private readonly budget: number;
  private work = 0;
  /** No block before this one has states waiting. */
  private cursor = 0;

  constructor(
    private readonly graph: FlowGraph,
    private readonly options: ExploreOptions,
  ) {
    this.pruner = new Pruner(graph, options.interest);
    this.waiting = graph.blocks.map(() => undefined);
    this.budget = WORK_BUDGET + RUNS_PER_BLOCK * graph.blocks.length;
  }

  run(): Trace {
    const { blocks } = this.graph;
    this.waiting[0] = [this.entryState()];
    // In reverse postorder, every state that can reach a block without looping is there before the block runs.
    for (let block = blocks[0]; block; block = blocks[this.cursor]) {
      const arrivals = this.waiting[this.cursor];
      this.waiting[this.cursor++] = undefined;
      if (arrivals) for (const state of this.admit(block, arrivals)) this.runBlock(block, new Path(state, this.trace));
    }
    return this.trace;
  }

  private entryState(): State {
    const state = new State(
      [],
      this.options.interest === 'none' ? UNKNOWN_ERRNO : freshErrno('inherited'),
      this.trace.entry,
    );
    this.graph.parameters.forEach((parameter, index) => {
      const value = this.options.arguments[index];
      if (parameter && value && parameter.isAliased !== true) state.set(placeOf(NOWHERE, parameter), value);
    });
    return state;
  }

  private admit(block: BasicBlock, arrivals: State[]): State[] {
    if (block.predecessors < 2) return arrivals;
    for (const state of arrivals) this.pruner.prune(state, block);
    const meetingPoint = (this.meetingPoints[block.order] ??= new MeetingPoint(this.trace, this.pruner.returnedKeys));
    return meetingPoint.admit(arrivals, this.work > this.budget);
  }

  private runBlock(block: BasicBlock, path: Path): void {
    if (++this.work > this.budget * HARD_LIMIT_FACTOR) throw new LimitError('it has too many paths to follow');
    for (const instruction of block.instructions) if (!this.runInstruction(instruction, path)) return;
    const { terminator } = block;
    if (terminator.kind === 'branch') {
      for (const { path: taken, side } of runBranch(path, terminator, this.graph.scope))
        this.send(side ? terminator.whenTrue : terminator.whenFalse, taken.state);
    } else if (terminator.kind === 'jump') {
      for (const target of terminator.targets)
        this.send(target, terminator.targets.length > 1 ? path.state.fork() : path.state);
      if (terminator.targets.length === 0) recordExit(path, 'abort', NOWHERE, undefined, Range.NON_ZERO);
    } else {
      const operand = terminator.value;
      const value = operand && path.evaluate(operand);
      if (value) path.noteErrno(value, operand.node, { purpose: 'return' });
      recordExit(path, 'return', terminator.node, value, value ? rangeOf(value) : Range.ANY);
    }
  }

  private runInstruction(instruction: Instruction, path: Path): boolean {
    if (instruction.kind === 'call')
      return runCall(path, instruction, this.options.contractOf, this.options.interest !== 'none');
    if (instruction.kind === 'assign') runAssignment(path, instruction);
    else {
      const fact = factOf(path.evaluate(instruction.operand));
      if (fact && instruction.isDeliberate) path.change(fact, { isExcused: true, isOwned: false });
    }
    return true;
  }

  private send(block: BasicBlock, state: State): void {
    (this.waiting[block.order] ??= []).push(state);
    this.cursor = Math.min(this.cursor, block.order);
  }
}

const NOWHERE = { kind: 'block', statements: [], start: 0, end: 0, macro: undefined, isSpelled: false } as const;
