import type { Range } from '../../contracts/range';
import type { AnyNode, Call, CType, Declarator, Expression } from '../../syntax/ast';
import type { Scope } from '../scope';

export interface Variable {
  /** Unique in the function, shadowing or not. */
  readonly key: string;
  readonly name: string;
  /** Statics count as `global`: they outlive the call. */
  readonly storage: 'local' | 'parameter' | 'temporary' | 'global';
  readonly type?: CType;
  readonly declarator?: Declarator;
  /** Marked, named or cast to `void` as one whose value is not meant to be read. */
  isUnused?: boolean;
  readonly hasCleanup?: boolean;
  /** What it points to throughout, if it is a fixed pointer. */
  target?: Variable;
  /** Its address is kept somewhere, so it can change out of sight. */
  isAliased?: boolean;
}

/** Something that can hold a value: a variable, or a member, element or target reached from one. */
export interface Place {
  readonly kind: 'place';
  readonly node: AnyNode;
  readonly key: string;
  readonly root: Variable;
  /** What this is a part or the target of. */
  readonly parent?: Place;
  /** Whether `parent` is a pointer that is followed to get here. */
  readonly isIndirect?: boolean;
  readonly index?: Operand;
}

/** An expression with no side effects and no branches. Calls are lifted out of it, into temporaries. */
export type Operand =
  | Place
  | {
      readonly kind: 'constant';
      readonly node: AnyNode;
      readonly key: string;
      readonly range: Range;
      readonly name?: string;
      readonly isCast?: boolean;
    }
  | { readonly kind: 'text'; readonly node: AnyNode; readonly key: string; readonly text: string }
  | { readonly kind: 'errno'; readonly node: AnyNode; readonly key: string }
  | { readonly kind: 'address'; readonly node: AnyNode; readonly key: string; readonly operand: Operand }
  | {
      readonly kind: 'cast';
      readonly node: AnyNode;
      readonly key: string;
      readonly operand: Operand;
      readonly type: CType;
    }
  | Computation;

/** Arithmetic, an initialiser list (`{}`), or a load through a pointer that is no place (`*`). */
export interface Computation {
  readonly kind: 'computation';
  readonly node: AnyNode;
  readonly key: string;
  readonly operator: string;
  readonly operands: readonly Operand[];
}

export type ResultUse = 'discarded' | 'voided' | 'argument' | 'kept';

/** The arm of an `if` that a statement stands in, and the arms around that one. */
export interface Guard {
  readonly condition: Expression;
  readonly side: boolean;
  readonly outer: Guard | undefined;
}

export interface CallSite {
  readonly kind: 'call';
  readonly key: string;
  readonly node: Call;
  /** Undefined for a call through a pointer. */
  readonly name: string | undefined;
  readonly callee: Operand | undefined;
  readonly arguments: readonly Operand[];
  readonly use: ResultUse;
  /** It stands in `TEMP_FAILURE_RETRY`, which runs it again on EINTR. */
  readonly isRetried: boolean;
  readonly guard: Guard | undefined;
  /** It stands in a debug trace, such as `DBG(...)`. */
  readonly isTracing: boolean;
  /** The temporary that takes the result. */
  readonly result: Place;
  /** Where the result is assigned, if it is assigned straight away. */
  holder?: Place;
  assignment?: Assign;
  /** The result goes into a variable that nothing reads afterwards. */
  isNeverRead?: boolean;
}

export interface Assign {
  readonly kind: 'assign';
  readonly node: AnyNode;
  readonly target: Operand;
  /** Undefined for a declaration with no initialiser. */
  readonly value: Operand | undefined;
  readonly site?: CallSite;
  readonly isInLoop: boolean;
}

/** An expression statement. `(void)x` is one that is deliberate. */
export interface Evaluate {
  readonly kind: 'evaluate';
  readonly operand: Operand;
  readonly isDeliberate: boolean;
}

export type Instruction = Assign | CallSite | Evaluate;

export type ComparisonOperator = '==' | '!=' | '<' | '<=' | '>' | '>=';

export interface ComparisonKey {
  readonly key: string;
  /** Whether the relation that `key` stands for holds on the branch's true side. */
  readonly holdsWhenTrue: boolean;
}

export interface Branch {
  readonly kind: 'branch';
  /** The comparison, or the bare operand that is tested against 0. */
  readonly node: Expression;
  /** The whole condition that this test is a part of. */
  readonly condition: Expression;
  readonly left: Operand;
  readonly operator: ComparisonOperator;
  readonly right: Operand;
  readonly isImplicit: boolean;
  /** Nothing else tests or passes on what it tests, so its outcome is not worth remembering. */
  isIsolated?: boolean;
  /** It is the `i < n` of a loop that counts up by one, so on its false side the two are equal. */
  isCountedBound?: boolean;
  /** Kept by `comparisonKey`, as every path through the branch needs it. */
  comparisonKey?: ComparisonKey;
  readonly whenTrue: BasicBlock;
  readonly whenFalse: BasicBlock;
}

export type Terminator =
  | Branch
  /** No target: the path ends, as at a failed `assert`. Several: a computed goto. */
  | { readonly kind: 'jump'; readonly targets: readonly BasicBlock[] }
  /** `node` is the body itself where control runs off its end. */
  | { readonly kind: 'return'; readonly node: AnyNode; readonly value: Operand | undefined };

export interface BasicBlock {
  /** Its position in reverse postorder. */
  order: number;
  predecessors: number;
  readonly instructions: Instruction[];
  terminator: Terminator;
}

export interface FlowGraph {
  /** The reachable blocks in reverse postorder; the entry is first. */
  readonly blocks: readonly BasicBlock[];
  readonly parameters: readonly (Variable | undefined)[];
  readonly calls: readonly CallSite[];
  readonly scope: Scope;
}

export function successorsOf({ terminator }: BasicBlock): readonly BasicBlock[] {
  if (terminator.kind === 'branch') return [terminator.whenTrue, terminator.whenFalse];
  return terminator.kind === 'jump' ? terminator.targets : [];
}

/** The returns that some path reaches from a step that `accepts` holds for. */
export function returnsAfter({ blocks }: FlowGraph, accepts: (step: Instruction) => boolean): AnyNode[] {
  const ahead = new Set(blocks.filter(({ instructions }) => instructions.some(accepts)));
  for (const block of ahead) for (const successor of successorsOf(block)) ahead.add(successor);
  return [...ahead].flatMap(({ terminator }) => (terminator.kind === 'return' ? [terminator.node] : []));
}

export function assignmentsIn({ blocks }: FlowGraph): Assign[] {
  return blocks.flatMap(({ instructions }) => instructions.filter((step) => step.kind === 'assign'));
}

/** Whether an operand reads the place. */
export function readsPlace(operand: Operand | undefined, place: Place): boolean {
  return someOperand(operand, ({ key }) => key === place.key);
}

export function isCopied(graph: FlowGraph, place: Place): boolean {
  return assignmentsIn(graph).some(({ value }) => readsPlace(value, place));
}

export function uncast(operand: Operand): Operand {
  let inner = operand;
  while (inner.kind === 'cast') inner = inner.operand;
  return inner;
}

/** Calls `visit` for an operand and each operand inside it. */
export function forEachOperand(operand: Operand | undefined, visit: (operand: Operand) => void): void {
  someOperand(operand, (inner) => {
    visit(inner);
    return false;
  });
}

/** Whether `accepts` holds for an operand or for one inside it. */
export function someOperand(operand: Operand | undefined, accepts: (operand: Operand) => boolean): boolean {
  if (!operand) return false;
  if (accepts(operand)) return true;
  if (operand.kind === 'place') return someOperand(operand.parent, accepts) || someOperand(operand.index, accepts);
  if (operand.kind === 'address' || operand.kind === 'cast') return someOperand(operand.operand, accepts);
  if (operand.kind === 'computation')
    for (const inner of operand.operands) if (someOperand(inner, accepts)) return true;
  return false;
}

/** Whether only this call of the function can see the place. */
export function isPrivate(place: Place): boolean {
  if (place.parent) return place.isIndirect !== true && isPrivate(place.parent);
  return place.root.storage !== 'global' && place.root.isAliased !== true;
}
