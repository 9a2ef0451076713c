import { standardConstant } from '../../contracts/constants';
import { Range } from '../../contracts/range';
import {
  type AnyNode,
  type Assignment,
  type Block,
  type Call,
  type Conditional,
  type Expression,
  isVoid,
  type Member,
  type Name,
  type Update,
} from '../../syntax/ast';
import { ERRNO } from '../../syntax/mentions';
import { withoutCasts } from '../../syntax/walk';
import { isTraceMacro, isUpperCaseName } from '../../syntax/words';
import type { Scope } from '../scope';
import { ASSERTION, CLEANUP_PUSH, isComparison, isTruthValue, rangeByName, seeThrough, withoutHint } from './idioms';
import {
  type Assign,
  type BasicBlock,
  type CallSite,
  type Guard,
  type Operand,
  type Place,
  type ResultUse,
  type Terminator,
  uncast,
} from './instructions';
import {
  compute,
  constant,
  element,
  errnoAt,
  isBehindPointer,
  isPointerVariable,
  member,
  opaque,
  placeOf,
} from './operands';
import { Variables } from './variables';

/** Turns expressions into instructions and edges. Every `&&`, `||`, `?:`, `!` and comparison becomes a branch. */
export abstract class ExpressionBuilder {
  protected readonly variables = new Variables();
  /** Those that the function defines itself. */
  protected readonly enumerators = new Map<string, number>();
  protected readonly calls: CallSite[] = [];
  private readonly retried = new Set<Expression>();
  private readonly noteRetried = (call: Expression): void => void this.retried.add(call);
  protected current = this.newBlock();
  protected guard: Guard | undefined;
  protected loopDepth = 0;
  private isTracing = false;

  constructor(protected readonly scope: Scope) {}

  /** Builds a statement expression, and gives the value of its last statement. */
  protected abstract blockValue(body: Block, use: ResultUse): Operand;

  protected newBlock(): BasicBlock {
    return { order: -1, predecessors: 0, instructions: [], terminator: { kind: 'jump', targets: [] } };
  }

  protected finish(terminator: Terminator, next: BasicBlock = this.newBlock()): void {
    this.current.terminator = terminator;
    this.current = next;
  }

  protected jump(target: BasicBlock, next: BasicBlock = target): void {
    this.finish({ kind: 'jump', targets: [target] }, next);
  }

  protected assign(node: AnyNode, target: Operand, value: Operand | undefined): void {
    const last = this.current.instructions.at(-1);
    const site = last?.kind === 'call' && value && uncast(value) === last.result ? last : undefined;
    const assignment: Assign = { kind: 'assign', node, target, value, site, isInLoop: this.loopDepth > 0 };
    if (site && target.kind === 'place') {
      site.holder = target;
      site.assignment = assignment;
    }
    this.current.instructions.push(assignment);
  }

  /** Builds an expression whose value is not used. */
  protected effect(expression: Expression, use: 'discarded' | 'voided' = 'discarded'): void {
    if (expression.kind === 'cast') this.effect(expression.operand, isVoidCast(expression) ? 'voided' : use);
    else if (expression.kind === 'unary' && expression.operator === '!') this.effect(expression.operand, 'voided');
    else {
      const operand = this.value(expression, use);
      if (use === 'voided' && expression.kind === 'name' && operand.kind === 'place') operand.root.isUnused = true;
      const isRead =
        use === 'voided' ||
        (expression.kind !== 'assignment' && expression.kind !== 'update' && expression.kind !== 'call');
      if (isRead) this.current.instructions.push({ kind: 'evaluate', operand, isDeliberate: use === 'voided' });
    }
  }

  /** Ends the current block with edges to the two targets. The caller says where building goes on. */
  protected condition(expression: Expression, whenTrue: BasicBlock, whenFalse: BasicBlock, whole = expression): void {
    const node = withoutHint(seeThrough(expression, this.scope, this.noteRetried), this.scope);
    if (node.kind === 'unary' && node.operator === '!') {
      this.condition(node.operand, whenFalse, whenTrue, whole);
      return;
    }
    if (node.kind === 'binary' && (node.operator === '&&' || node.operator === '||')) {
      const second = this.newBlock();
      if (node.operator === '&&') this.condition(node.left, second, whenFalse, whole);
      else this.condition(node.left, whenTrue, second, whole);
      this.current = second;
      this.condition(node.right, whenTrue, whenFalse, whole);
      return;
    }
    const test =
      node.kind === 'binary' && isComparison(node.operator)
        ? { left: this.value(node.left), operator: node.operator, right: this.value(node.right), isImplicit: false }
        : { left: this.value(node), operator: '!=' as const, right: constant(node, 0), isImplicit: true };
    this.finish({ kind: 'branch', node, condition: whole, ...test, whenTrue, whenFalse });
  }

  protected value(expression: Expression, use: ResultUse = 'kept'): Operand {
    const node = seeThrough(expression, this.scope, this.noteRetried);
    if (isTruthValue(node)) return this.truthValue(node);
    switch (node.kind) {
      case 'name':
        return this.name(node);
      case 'number':
        return node.value === undefined ? this.unknown(node) : constant(node, node.value);
      case 'string':
        return { kind: 'text', node, key: `"${String(node.start)}`, text: node.value };
      case 'opaque':
        return opaque(node);
      case 'call':
        return this.call(node, use);
      case 'member':
        return this.member(node);
      case 'subscript':
        return element(node, uncast(this.value(node.object)), this.value(node.index));
      case 'unary':
        return this.unary(node, node.operator, this.value(node.operand), use);
      case 'update':
      case 'assignment':
        return this.assignment(node);
      case 'binary':
        if (node.operator !== ',') return compute(node, node.operator, [this.value(node.left), this.value(node.right)]);
        this.effect(node.left);
        return this.value(node.right, use);
      case 'conditional':
        return this.choice(node, use);
      case 'cast': {
        const operand = this.value(node.operand, isVoidCast(node) ? 'voided' : use);
        return operand.kind === 'constant'
          ? { ...operand, node, isCast: true }
          : { kind: 'cast', node, key: operand.key, operand, type: node.type };
      }
      case 'list':
        return compute(
          node,
          '{}',
          node.items.map((item) => this.value(item.value)),
        );
      case 'statements':
        return this.blockValue(node.body, use);
    }
  }

  protected unknown(node: AnyNode): Operand {
    return { kind: 'constant', node, key: `?${String(node.start)}`, range: Range.ANY };
  }

  protected spill(node: AnyNode, value: Operand): Place {
    const place = placeOf(node, this.variables.temporary());
    this.assign(node, place, value);
    return place;
  }

  private name(node: Name): Operand {
    const { name } = node;
    const local = this.variables.local(name);
    if (local) return placeOf(node, local);
    if (name === ERRNO) return errnoAt(node);
    const value = this.enumerators.get(name) ?? this.scope.constant(name);
    const range = standardConstant(name) ?? (value === undefined ? rangeByName(name) : Range.exactly(value));
    return range ? { kind: 'constant', node, key: name, range, name } : placeOf(node, this.variables.global(name));
  }

  private unary(node: Expression, operator: string, operand: Operand, use: ResultUse): Operand {
    if (operator === '+') return operand;
    if (operator === '*' && operand.kind === 'place' && !operand.parent && operand.root.target)
      return operand.root.target.name === ERRNO ? errnoAt(node) : placeOf(node, operand.root.target);
    if (operator === '*') return element(node, uncast(operand), constant(node, 0));
    if (operator !== '&') return compute(node, operator, [operand]);
    if (use !== 'argument' && operand.kind === 'place' && !isBehindPointer(operand)) operand.root.isAliased = true;
    return { kind: 'address', node, key: `&${operand.key}`, operand };
  }

  private assignment(node: Assignment | Update): Operand {
    const operator = node.operator.slice(0, -1);
    const right = node.kind === 'assignment' ? this.value(node.value) : constant(node, 1);
    const target = this.value(node.kind === 'assignment' ? node.target : node.operand);
    const isPostfix = node.kind === 'update' && !node.isPrefix;
    const pointer = isPostfix && isPointerVariable(target) ? this.spill(node, target) : undefined;
    this.assign(node, target, operator === '' ? right : compute(node, operator, [target, right]));
    if (isPostfix) return pointer ?? compute(node, 'before', [target]);
    return target.kind === 'place' && target.root.isAliased !== true
      ? target
      : operator === ''
        ? right
        : this.unknown(node);
  }

  private truthValue(node: Expression): Operand {
    const result = placeOf(node, this.variables.temporary());
    const [whenTrue, whenFalse, after] = [this.newBlock(), this.newBlock(), this.newBlock()];
    this.condition(node, whenTrue, whenFalse);
    for (const [block, value] of [
      [whenTrue, 1],
      [whenFalse, 0],
    ] as const) {
      this.current = block;
      this.assign(node, result, constant(node, value));
      this.jump(after);
    }
    return result;
  }

  private choice(node: Conditional, use: ResultUse): Operand {
    const result = placeOf(node, this.variables.temporary());
    const [whenTrue, whenFalse, after] = [this.newBlock(), this.newBlock(), this.newBlock()];
    if (node.whenTrue) this.condition(node.condition, whenTrue, whenFalse);
    else {
      this.assign(node, result, this.value(node.condition));
      const test = { left: result, operator: '!=', right: constant(node, 0), isImplicit: true } as const;
      this.finish({ kind: 'branch', node: node.condition, condition: node.condition, ...test, whenTrue, whenFalse });
    }
    for (const [block, arm] of [
      [whenTrue, node.whenTrue],
      [whenFalse, node.whenFalse],
    ] as const) {
      this.current = block;
      if (arm && (use === 'discarded' || use === 'voided')) this.effect(arm, use);
      else if (arm)
        this.assign(node, result, this.value(arm, use === 'argument' && arm.kind !== 'unary' ? use : 'kept'));
      this.jump(after);
    }
    return result;
  }

  /** Undefined for a pointer that may point anywhere. */
  private functionName({ name }: Name): string | undefined {
    const local = this.variables.local(name);
    if (!local) return name;
    return local.target?.storage === 'global' ? local.target.name : undefined;
  }

  /** The members of a union are one place. */
  private member(node: Member): Operand {
    const { object, field, isArrow } = node;
    const whole = uncast(this.value(object));
    const type = whole.kind === 'place' && !whole.parent && !isArrow ? whole.root.type : undefined;
    return member(node, whole, type && this.scope.isUnion(type.base) ? '<any>' : field, isArrow);
  }

  private call(node: Call, use: ResultUse): Operand {
    const target = withoutCasts(node.callee);
    const name = target.kind === 'name' ? this.functionName(target) : undefined;
    const [first] = node.arguments;
    if (name !== undefined && first && node.arguments.length === 1 && ASSERTION.test(name)) {
      const holds = this.newBlock();
      this.condition(first, holds, this.newBlock());
      this.current = holds;
      return this.unknown(node);
    }
    const callee = name === undefined ? this.value(node.callee) : undefined;
    const wasTracing = this.isTracing;
    const isTracing = (this.isTracing ||=
      isTraceMacro(node.macro?.name) || (isUpperCaseName(name ?? '') && isTraceMacro(name)));
    const values = node.arguments.map((argument) => this.value(argument, name === CLEANUP_PUSH ? 'kept' : 'argument'));
    this.isTracing = wasTracing;
    const result = placeOf(node, this.variables.temporary());
    const site: CallSite = {
      kind: 'call',
      key: `c${String(this.calls.length)}`,
      node,
      name,
      callee,
      arguments: values,
      use,
      isRetried: this.retried.has(node),
      guard: this.guard,
      isTracing,
      result,
    };
    this.calls.push(site);
    this.current.instructions.push(site);
    return result;
  }
}

function isVoidCast(expression: Expression): boolean {
  return expression.kind === 'cast' && isVoid(expression.type);
}
