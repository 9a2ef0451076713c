import type { Block, CType, Declaration, Declarator, If, Loop, Statement } from './ast';
import { type Attributed, UNKNOWN_ATTRIBUTE } from './attributes';
import { readEnumerators } from './enumerators';
import { ExpressionLowering } from './lower-expressions';
import type { RawNode } from './parser';
import { COMPUTED_LABEL } from './repair-operands';
import { typeFromTokens } from './signature';
import { closingIndex, type Token } from './token';

const CLEANUP = new RegExp(`cleanup|${UNKNOWN_ATTRIBUTE}`);
const UNUSED = new RegExp(`unused|${UNKNOWN_ATTRIBUTE}`, 'i');

/** Turns the raw tree of a function's body into the typed one. */
export function lowerBody(raw: RawNode, { tokens, attributes }: Attributed): Block {
  return new Lowering(tokens, attributes).block(raw);
}

function isDeclarator(raw: RawNode): boolean {
  return raw.type === 'identifier' || raw.type.endsWith('_declarator');
}

function enumeratorsIn(specifiers: readonly Token[]): Map<string, number> | undefined {
  const brace = specifiers.findIndex(({ text }) => text === '{');
  if (brace < 0 || !specifiers.slice(0, brace).some(({ text }) => text === 'enum')) return undefined;
  const values = new Map<string, number>();
  readEnumerators(specifiers.slice(brace + 1, closingIndex(specifiers, brace)), values);
  return values;
}

class Lowering extends ExpressionLowering {
  constructor(
    tokens: readonly Token[],
    private readonly attributes: ReadonlyMap<Token, string>,
  ) {
    super(tokens);
  }

  override block(raw: RawNode): Block {
    const statements: Statement[] = [];
    for (const child of raw.children) this.appendStatement(child, statements);
    return { kind: 'block', ...this.place(raw), statements };
  }

  private appendStatement(raw: RawNode, statements: Statement[]): void {
    if (raw.type === 'labeled_statement') {
      statements.push({
        kind: 'label',
        ...this.place({ first: raw.first, last: raw.first + 1 }),
        name: this.token(raw.first).text,
      });
      this.appendStatement(this.child(raw, 1), statements);
    } else if (raw.type === 'case_statement') {
      const value = this.token(raw.first).text === 'case' ? this.child(raw, 0) : undefined;
      const place = this.place({ first: raw.first, last: (value?.last ?? raw.first) + 1 });
      statements.push({ kind: 'case', ...place, value: value && this.expression(value) });
      for (const child of raw.children) if (child !== value) this.appendStatement(child, statements);
    } else statements.push(this.statement(raw));
  }

  private statement(raw: RawNode): Statement {
    const place = this.place(raw);
    const [first] = raw.children;
    switch (raw.type) {
      case 'compound_statement':
        return this.block(raw);
      case 'expression_statement':
        return { kind: 'expression', ...place, expression: first && this.expression(first) };
      case 'declaration':
        return this.declaration(raw);
      case 'if_statement':
        return this.ifChain(raw);
      case 'while_statement':
      case 'do_statement': {
        const isDo = raw.type === 'do_statement';
        const condition = this.expression(this.child(raw, isDo ? 1 : 0));
        const body = this.statement(this.child(raw, isDo ? 0 : 1));
        return { kind: isDo ? 'do' : 'while', ...place, initializer: undefined, condition, step: undefined, body };
      }
      case 'for_statement':
        return this.forLoop(raw);
      case 'switch_statement':
        return {
          kind: 'switch',
          ...place,
          value: this.expression(this.child(raw, 0)),
          body: this.block(this.child(raw, 1)),
        };
      case 'return_statement':
        return { kind: 'return', ...place, value: first && this.expression(first) };
      case 'goto_statement': {
        const label = this.token(raw.first + 1).text;
        return { kind: 'goto', ...place, label: label === COMPUTED_LABEL ? undefined : label };
      }
      case 'break_statement':
        return { kind: 'break', ...place };
      case 'continue_statement':
        return { kind: 'continue', ...place };
      case 'labeled_statement':
      case 'case_statement': {
        const statements: Statement[] = [];
        this.appendStatement(raw, statements);
        return { kind: 'block', ...place, statements };
      }
      default:
        // Type definitions and nested functions run nothing here.
        return { ...this.declarationHead(raw, raw.last), storage: 'typedef', declarators: [] };
    }
  }

  /** Built from the last arm backwards, so that a long `else if` chain needs no deep recursion. */
  private ifChain(head: RawNode): If {
    const chain = [head];
    let alternative = head.children[2]?.children[0];
    for (; alternative?.type === 'if_statement'; alternative = alternative.children[2]?.children[0])
      chain.push(alternative);
    const arm = (raw: RawNode, whenFalse: Statement | undefined): If => ({
      kind: 'if',
      ...this.place(raw),
      condition: this.expression(this.child(raw, 0)),
      whenTrue: this.statement(this.child(raw, 1)),
      whenFalse,
    });
    const rest = chain
      .slice(1)
      .reduceRight<Statement | undefined>((tail, raw) => arm(raw, tail), alternative && this.statement(alternative));
    return arm(head, rest);
  }

  private forLoop(raw: RawNode): Loop {
    const clauses: (RawNode | undefined)[] = [];
    let clause = 0;
    let position = raw.first;
    for (const child of raw.children.slice(0, -1)) {
      for (; position < child.first; position++) if (this.token(position).text === ';') clause++;
      clauses[clause] = child;
      position = child.type === 'declaration' ? child.last : child.last + 1;
    }
    const [initializer, condition, step] = clauses;
    return {
      kind: 'for',
      ...this.place(raw),
      initializer:
        initializer?.type === 'declaration'
          ? this.declaration(initializer)
          : initializer && this.expression(initializer),
      condition: condition && this.expression(condition),
      step: step && this.expression(step),
      body: this.statement(this.child(raw, -1)),
    };
  }

  private declarationHead(raw: RawNode, lastSpecifier: number): Omit<Declaration, 'storage' | 'declarators'> {
    let marks = '';
    if (this.attributes.size > 0)
      for (let index = raw.first; index <= raw.last; index++) marks += this.attributes.get(this.token(index)) ?? '';
    return {
      kind: 'declaration',
      ...this.place(raw),
      specifiers: this.place({ first: raw.first, last: lastSpecifier }),
      enumerators: enumeratorsIn(this.tokens.slice(raw.first, lastSpecifier + 1)),
      isMarkedUnused: UNUSED.test(marks),
      hasCleanup: CLEANUP.test(marks),
    };
  }

  private declaration(raw: RawNode): Declaration {
    const declarators = raw.children.filter(isDeclarator);
    const lastSpecifier = (declarators[0]?.first ?? raw.last) - 1;
    const specifiers = this.tokens.slice(raw.first, lastSpecifier + 1);
    const brace = specifiers.findIndex((token) => token.text === '{');
    const base = typeFromTokens(brace < 0 ? specifiers : specifiers.slice(0, brace));
    const storage = (['static', 'extern'] as const).find((word) => specifiers.some((token) => token.text === word));
    return {
      ...this.declarationHead(raw, lastSpecifier),
      storage: storage ?? 'automatic',
      declarators: declarators.map((declarator) => this.declarator(declarator, base)),
    };
  }

  private declarator(raw: RawNode, { base }: CType): Declarator {
    const hasInitializer = raw.type === 'init_declarator';
    let inner = hasInitializer ? this.child(raw, 0) : raw;
    let pointers = 0;
    /** The derivation nearest to the name is what the name is. */
    let nearest = '';
    while (inner.type !== 'identifier') {
      if (inner.type === 'pointer_declarator') pointers++;
      if (inner.type !== 'parenthesized_declarator') nearest = inner.type;
      inner = inner.children.find(isDeclarator) ?? this.child(inner, inner.children.length);
    }
    return {
      kind: 'declarator',
      ...this.place(raw),
      name: this.token(inner.first).text,
      nameSpan: this.place(inner),
      type: { base, pointers, isArray: nearest === 'array_declarator' },
      isFunction: nearest === 'function_declarator',
      initializer: hasInitializer ? this.expression(this.child(raw, -1)) : undefined,
    };
  }
}
