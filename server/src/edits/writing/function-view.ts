import { appendTo } from '../../collections/groups';
import type { FunctionFlow } from '../../flow/function-flow';
import type { CallSite } from '../../flow/graph/instructions';
import { runsOf } from '../../flow/queries';
import type { CallEvent, EventOf, ExitEvent } from '../../flow/trace';
import type { AnyNode, Block, CType, Declarator, Node, Statement } from '../../syntax/ast';
import { opensConditional, readDirective, startsOtherArm } from '../../syntax/directive';
import { tokenize } from '../../syntax/lexer';
import type { FunctionOutline } from '../../syntax/outline';
import type { Token } from '../../syntax/token';
import { descendantsOf, parentsIn } from '../../syntax/walk';
import type { Span } from '../../text/span';
import type { EditContext } from '../edit-context';
import { keepsDeclarationsFirst } from './declaration-habit';
import { type Style, styleAround } from './style';

const STATEMENT_KINDS = new Set(
  'block declaration expression if while do for switch label case goto break continue return'.split(' '),
);
/** Planning a new exit reads the whole function, so one function's exits may read this many nodes in all. */
const MAX_NODES_READ_FOR_EXITS = 400_000;
/** In characters. It takes in any file written by hand, and spares each keystroke a search of an amalgamation. */
const HABIT_REACH = 400_000;
const VIEWS = new WeakMap<FunctionFlow, FunctionView>();

export function isStatement(node: AnyNode): node is Statement {
  return STATEMENT_KINDS.has(node.kind);
}

/** A function as an editor of it sees it: the tree beside the text as written. */
export class FunctionView {
  readonly text: string;
  readonly flow: FunctionFlow;
  readonly source: FunctionOutline;
  /** In source order. */
  readonly nodes: readonly AnyNode[];
  /** The body's tokens before macro expansion, with every arm of each `#if`. */
  private readonly tokens: readonly Token[];
  private readonly parents: ReadonlyMap<Node, AnyNode>;
  private readonly directives: readonly Token[];
  private readonly declaratorsByName = new Map<string, Declarator[]>();
  private exitsPlanned = 0;
  private knownStyle: Style | undefined;
  private knownC89: boolean | undefined;

  static of(context: EditContext): FunctionView {
    let view = VIEWS.get(context.flow);
    if (view?.source !== context.source) VIEWS.set(context.flow, (view = new FunctionView(context)));
    return view;
  }

  private constructor(readonly context: EditContext) {
    ({ text: this.text, flow: this.flow, source: this.source } = context);
    this.nodes = descendantsOf(this.flow.body);
    this.tokens = tokenize(this.text, this.source.body.start, this.source.body.end);
    this.parents = parentsIn(this.flow.body);
    this.directives = this.tokens.filter(({ kind }) => kind === 'directive');
    for (const node of this.nodes) if (node.kind === 'declarator') appendTo(this.declaratorsByName, node.name, node);
  }

  get style(): Style {
    return (this.knownStyle ??= styleAround(this.text, this.source));
  }

  /** The file up to the end of this function, as far back as its habits are looked for. */
  get textSoFar(): string {
    return this.text.slice(Math.max(0, this.source.start - HABIT_REACH), this.source.end);
  }

  /** `textSoFar`, and as far again after the function. */
  get textAround(): string {
    return this.text.slice(Math.max(0, this.source.start - HABIT_REACH), this.source.end + HABIT_REACH);
  }

  get isC89(): boolean {
    return (this.knownC89 ??= keepsDeclarationsFirst(this.context, this.source));
  }

  /** Counts one more new exit. False if the function is too long for so many. */
  affordsExit(): boolean {
    return ++this.exitsPlanned * this.nodes.length <= MAX_NODES_READ_FOR_EXITS;
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** The text of a node that can be written elsewhere with the same meaning. A whole macro such as `BUFSIZE` can. */
  spellingOf(node: Node): string | undefined {
    const parent = this.parentOf(node);
    const isWholeMacro = parent?.isSpelled === true && parent.start < node.start;
    return (node.isSpelled || isWholeMacro) && !this.hasDirective(node) ? this.textOf(node) : undefined;
  }

  parentOf(node: Node): AnyNode | undefined {
    return this.parents.get(node);
  }

  /** Innermost first. */
  ancestorsOf(node: Node): AnyNode[] {
    const ancestors: AnyNode[] = [];
    for (let parent = this.parentOf(node); parent; parent = this.parentOf(parent)) ancestors.push(parent);
    return ancestors;
  }

  contains(outer: Node, inner: Node): boolean {
    let node: Node | undefined = inner;
    while (node && node !== outer) node = this.parentOf(node);
    return node !== undefined;
  }

  blocksAround(node: Node): Block[] {
    return this.ancestorsOf(node).filter((ancestor) => ancestor.kind === 'block');
  }

  /** The innermost statement that is written in the function, rather than in a macro, and holds the node. */
  statementOf(node: Node): Statement | undefined {
    const self = this.nodes.find((candidate) => candidate === node);
    return [...(self ? [self] : []), ...this.ancestorsOf(node)].filter(isStatement).find((statement) => {
      const parent = this.parentOf(statement);
      if (statement.macro || !parent || parent.macro) return false;
      return parent.start !== statement.start && !(parent.kind === 'for' && parent.initializer === statement);
    });
  }

  /** The statements of the same block, `statement` among them. */
  siblingsOf(statement: Statement): readonly Statement[] {
    const parent = this.parentOf(statement);
    return parent?.kind === 'block' ? parent.statements : [statement];
  }

  statementsAfter(statement: Statement): readonly Statement[] {
    const siblings = this.siblingsOf(statement);
    return siblings.slice(siblings.indexOf(statement) + 1);
  }

  statementsBefore(statement: Statement): readonly Statement[] {
    const siblings = this.siblingsOf(statement);
    return siblings.slice(0, siblings.indexOf(statement));
  }

  tokensIn({ start, end }: Span): readonly Token[] {
    return this.tokens.slice(this.tokenIndexAt(start), this.tokenIndexAt(end));
  }

  tokenBefore(offset: number): Token | undefined {
    return this.tokens[this.tokenIndexAt(offset) - 1];
  }

  tokenAfter(offset: number): Token | undefined {
    return this.tokens[this.tokenIndexAt(offset)];
  }

  hasDirective(span: Span): boolean {
    return this.directives.some(({ start }) => start >= span.start && start < span.end);
  }

  /** Whether `inner` is compiled only in configurations where `outer` is too. */
  isCompiledWith(inner: number, outer: number): boolean {
    const innerArms = this.armsAt(inner);
    return this.armsAt(outer).every((arm) => innerArms.includes(arm));
  }

  isSameArm(first: number, second: number): boolean {
    return this.isCompiledWith(first, second) && this.isCompiledWith(second, first);
  }

  /** The local variable that `name` means at the end of `node`. */
  declaratorOf(name: string, node: Node): Declarator | undefined {
    const declared = this.declaratorsByName.get(name)?.filter(({ start }) => start < node.end);
    if (!declared) return undefined;
    for (const scope of this.ancestorsOf(node)) {
      const found = declared.find((declarator) => this.scopeOf(declarator) === scope);
      if (found) return found;
    }
    return undefined;
  }

  typeOf(name: string, node: Node): CType | undefined {
    const { parameters } = this.flow.definition.signature;
    return (this.declaratorOf(name, node) ?? parameters.find((parameter) => parameter.name === name))?.type;
  }

  runsOf(site: CallSite): CallEvent[] {
    return runsOf(this.flow.trace, site);
  }

  /** The calls or exits that are made in `outer`. */
  eventsIn<Kind extends 'call' | 'exit'>(kind: Kind, outer: AnyNode): EventOf<Kind>[] {
    const nodes = new Set(descendantsOf(outer));
    const nodeOf = (event: CallEvent | ExitEvent): AnyNode => (event.kind === 'call' ? event.site.node : event.node);
    return this.flow.trace.events(kind).filter((event) => nodes.has(nodeOf(event)));
  }

  private scopeOf(declarator: Declarator): AnyNode | undefined {
    const declaration = this.parentOf(declarator);
    return declaration && this.parentOf(declaration);
  }

  private armsAt(offset: number): Token[] {
    const arms: Token[] = [];
    for (const token of this.directives) {
      if (token.start >= offset) break;
      const { name } = readDirective(token);
      if (name === 'endif' || startsOtherArm(name)) arms.pop();
      if (opensConditional(name) || startsOtherArm(name)) arms.push(token);
    }
    return arms;
  }

  private tokenIndexAt(offset: number): number {
    let [low, high] = [0, this.tokens.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.tokens[middle]?.start ?? offset) >= offset) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
