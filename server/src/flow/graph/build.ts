import type { Block, Declaration, Expression, If, Loop, Signature, Statement, Switch } from '../../syntax/ast';
import type { Scope } from '../scope';
import { ExpressionBuilder } from './expression-builder';
import { fixedPointersIn } from './fixed-pointers';
import { countsUpToBound } from './idioms';
import { type BasicBlock, type FlowGraph, type Operand, type ResultUse, successorsOf } from './instructions';
import { placeOf } from './operands';

export function buildGraph(body: Block, signature: Signature, scope: Scope): FlowGraph {
  return new GraphBuilder(scope).build(body, signature);
}

interface CaseLabel {
  readonly value: Expression | undefined;
  readonly block: BasicBlock;
}

class GraphBuilder extends ExpressionBuilder {
  private readonly labels = new Map<string, BasicBlock>();
  /** Filled as labels are met, so that a computed goto reaches them all. */
  private readonly allLabels: BasicBlock[] = [];
  /** Every computed goto goes through this block, which spares an edge from each of them to each label. */
  private readonly anyLabel: BasicBlock = { ...this.newBlock(), terminator: { kind: 'jump', targets: this.allLabels } };
  private breakTarget: BasicBlock | undefined;
  private continueTarget: BasicBlock | undefined;
  private cases: CaseLabel[] = [];
  private fixedPointers: ReturnType<typeof fixedPointersIn> = new Map();

  build(body: Block, signature: Signature): FlowGraph {
    const entry = this.current;
    this.fixedPointers = fixedPointersIn(body);
    const parameters = signature.parameters.map((parameter) => this.variables.declareParameter(parameter));
    this.statement(body);
    this.finish({ kind: 'return', node: body, value: undefined });
    return { blocks: inReversePostorder(entry), parameters, calls: this.calls, scope: this.scope };
  }

  protected override blockValue(body: Block, use: ResultUse): Operand {
    const last = body.statements.at(-1);
    const result = last?.kind === 'expression' ? last.expression : undefined;
    this.variables.enterBlock();
    for (const statement of result ? body.statements.slice(0, -1) : body.statements) this.statement(statement);
    // A macro's value that nobody uses is not the oversight that a bare call is.
    const value = result ? this.value(result, use === 'discarded' ? 'voided' : use) : this.unknown(body);
    this.variables.leaveBlock();
    return value;
  }

  private statement(statement: Statement): void {
    const { temporariesInUse } = this.variables;
    switch (statement.kind) {
      case 'block':
        this.variables.enterBlock();
        for (const inner of statement.statements) this.statement(inner);
        this.variables.leaveBlock();
        break;
      case 'declaration':
        this.declaration(statement);
        break;
      case 'expression':
        if (statement.expression) this.effect(statement.expression);
        break;
      case 'if':
        this.ifChain(statement);
        break;
      case 'while':
      case 'do':
      case 'for':
        this.loop(statement);
        break;
      case 'switch':
        this.switchStatement(statement);
        break;
      case 'case':
        this.jump(this.newBlock());
        this.cases.push({ value: statement.value, block: this.current });
        break;
      case 'label':
        this.jump(this.label(statement.name));
        break;
      case 'goto':
        this.jump(statement.label === undefined ? this.anyLabel : this.label(statement.label), this.newBlock());
        break;
      case 'break':
      case 'continue': {
        const target = statement.kind === 'break' ? this.breakTarget : this.continueTarget;
        this.finish({ kind: 'jump', targets: target ? [target] : [] });
        break;
      }
      case 'return': {
        const value = statement.value && this.value(statement.value);
        this.finish({ kind: 'return', node: statement, value });
      }
    }
    this.variables.temporariesInUse = temporariesInUse;
  }

  private label(name: string): BasicBlock {
    let block = this.labels.get(name);
    if (!block) {
      this.labels.set(name, (block = this.newBlock()));
      this.allLabels.push(block);
    }
    return block;
  }

  private declaration(declaration: Declaration): void {
    for (const [name, value] of declaration.enumerators ?? []) this.enumerators.set(name, value);
    if (declaration.storage === 'extern') return;
    for (const declarator of declaration.declarators) {
      if (declarator.isFunction) continue;
      const variable = this.variables.declare(declaration, declarator);
      if (variable.storage !== 'local') continue;
      const pointee = this.fixedPointers.get(declarator);
      if (pointee) {
        variable.target = this.variables.local(pointee.name) ?? this.variables.global(pointee.name);
        continue;
      }
      const value = declarator.initializer && this.value(declarator.initializer);
      this.assign(declarator, placeOf(declarator, variable), value);
    }
  }

  private ifChain(first: If): void {
    const { temporariesInUse } = this.variables;
    const after = this.newBlock();
    const outer = this.guard;
    let arm: Statement | undefined = first;
    for (; arm?.kind === 'if'; arm = arm.whenFalse) {
      const [whenTrue, whenFalse] = [this.newBlock(), this.newBlock()];
      this.condition(arm.condition, whenTrue, whenFalse);
      this.variables.temporariesInUse = temporariesInUse;
      this.current = whenTrue;
      this.guard = { condition: arm.condition, side: true, outer };
      this.statement(arm.whenTrue);
      this.jump(after, whenFalse);
      this.guard = { condition: arm.condition, side: false, outer };
    }
    if (arm) this.statement(arm);
    this.guard = outer;
    this.jump(after);
  }

  private loop(loop: Loop): void {
    const { kind, initializer, condition, step, body } = loop;
    const [test, start, next, after] = [this.newBlock(), this.newBlock(), this.newBlock(), this.newBlock()];
    const { breakTarget, continueTarget } = this;
    this.variables.enterBlock();
    if (initializer?.kind === 'declaration') this.declaration(initializer);
    else if (initializer) this.effect(initializer);
    this.jump(kind === 'do' ? start : test, start);
    this.loopDepth++;
    [this.breakTarget, this.continueTarget] = [after, next];
    this.statement(body);
    [this.breakTarget, this.continueTarget] = [breakTarget, continueTarget];
    this.jump(next);
    if (step) this.effect(step);
    this.jump(test);
    if (!condition) this.jump(start);
    else if (condition.kind === 'number') this.jump(condition.value === 0 ? after : start);
    else this.condition(condition, start, after);
    this.loopDepth--;
    if (test.terminator.kind === 'branch') test.terminator.isCountedBound = countsUpToBound(loop);
    this.current = after;
    this.variables.leaveBlock();
  }

  private switchStatement({ value, body }: Switch): void {
    const evaluated = this.value(value);
    const left = evaluated.kind === 'computation' ? this.spill(value, evaluated) : evaluated;
    const { current: dispatch, breakTarget, cases: outerCases } = this;
    const after = this.newBlock();
    const cases: CaseLabel[] = [];
    [this.breakTarget, this.cases, this.current] = [after, cases, this.newBlock()];
    this.statement(body);
    [this.breakTarget, this.cases] = [breakTarget, outerCases];
    this.jump(after, dispatch);
    for (const label of cases) {
      if (!label.value) continue;
      const test = { left, operator: '==', right: this.value(label.value), isImplicit: false } as const;
      const whenFalse = this.newBlock();
      this.finish(
        { kind: 'branch', node: value, condition: value, ...test, whenTrue: label.block, whenFalse },
        whenFalse,
      );
    }
    this.jump(cases.find((label) => !label.value)?.block ?? after, after);
  }
}

/** Orders the blocks so that a loop's body comes before what follows the loop, and counts their predecessors. */
function inReversePostorder(entry: BasicBlock): BasicBlock[] {
  const finished: BasicBlock[] = [];
  const stack = [{ block: entry, pending: [...successorsOf(entry)] }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.pending.pop();
    if (!next) {
      finished.push(top.block);
      stack.pop();
    } else if (next.predecessors++ === 0) stack.push({ block: next, pending: [...successorsOf(next)] });
  }
  finished.reverse().forEach((block, order) => (block.order = order));
  return finished;
}
