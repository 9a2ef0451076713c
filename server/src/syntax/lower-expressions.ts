import type { Block, CType, Expression, List, Node } from './ast';
import { integerValue, stringValue } from './literals';
import type { RawNode } from './parser';
import { typeFromTokens } from './signature';
import { isFromMacroBody, spell, type Token } from './token';

/** Turns raw expression nodes into typed ones. Statements are left to the subclass. */
export abstract class ExpressionLowering {
  constructor(protected readonly tokens: readonly Token[]) {}

  protected abstract block(raw: RawNode): Block;

  protected token(index: number): Token {
    const token = this.tokens[index];
    if (!token) throw new RangeError('the tree has more leaves than there are tokens');
    return token;
  }

  protected child(raw: RawNode, index: number): RawNode {
    const child = raw.children.at(index);
    if (!child) throw new SyntaxError(`a ${raw.type} lacks a part`);
    return child;
  }

  protected place(raw: { first: number; last: number }): Node {
    const [first, last] = [this.token(raw.first), this.token(raw.last)];
    const { macro } = first;
    if (!macro || macro.start !== last.macro?.start)
      return {
        start: macro?.start ?? first.start,
        end: last.macro?.end ?? last.end,
        macro: undefined,
        isSpelled: true,
      };
    const isSpelled = !isFromMacroBody(first) && !isFromMacroBody(last) && first.start <= last.start;
    return { start: isSpelled ? first.start : macro.start, end: isSpelled ? last.end : macro.end, macro, isSpelled };
  }

  protected type(raw: RawNode): CType {
    return typeFromTokens(this.tokens.slice(raw.first, raw.last + 1));
  }

  protected expression(raw: RawNode, isParenthesized = false): Expression {
    if (raw.type === 'parenthesized_expression') return this.expression(this.child(raw, 0), true);
    const { start, end, macro, isSpelled } = this.place(raw);
    const operand = (index: number): Expression => this.expression(this.child(raw, index));
    switch (raw.type) {
      case 'identifier':
        return { kind: 'name', start, end, macro, isSpelled, name: this.token(raw.first).text };
      case 'number_literal': {
        const { kind, text } = this.token(raw.first);
        if (kind === 'string') return { kind, start, end, macro, isSpelled, value: stringValue(text) };
        if (kind === 'number') return { kind, start, end, macro, isSpelled, value: integerValue(text) };
        return { kind: 'opaque', start, end, macro, isSpelled, text };
      }
      case 'call_expression': {
        const values = this.child(raw, 1).children.map((argument) => this.expression(argument));
        return { kind: 'call', start, end, macro, isSpelled, callee: operand(0), arguments: values };
      }
      case 'field_expression': {
        const [field, isArrow] = [this.token(raw.last).text, this.operatorIn(raw) === '->'];
        return { kind: 'member', start, end, macro, isSpelled, object: operand(0), field, isArrow };
      }
      case 'subscript_expression':
        return { kind: 'subscript', start, end, macro, isSpelled, object: operand(0), index: operand(1) };
      case 'unary_expression':
      case 'pointer_expression':
        return {
          kind: 'unary',
          start,
          end,
          macro,
          isSpelled,
          operator: this.token(raw.first).text,
          operand: operand(0),
        };
      case 'update_expression': {
        const isPrefix = this.child(raw, 0).first > raw.first;
        const operator = this.token(isPrefix ? raw.first : raw.last).text;
        return { kind: 'update', start, end, macro, isSpelled, operator, operand: operand(0), isPrefix };
      }
      case 'binary_expression':
      case 'comma_expression': {
        const operator = this.operatorIn(raw);
        return {
          kind: 'binary',
          start,
          end,
          macro,
          isSpelled,
          operator,
          left: operand(0),
          right: operand(1),
          isParenthesized,
        };
      }
      case 'assignment_expression': {
        const operator = this.operatorIn(raw);
        return { kind: 'assignment', start, end, macro, isSpelled, operator, target: operand(0), value: operand(1) };
      }
      case 'conditional_expression': {
        const whenTrue = raw.children.length > 2 ? operand(1) : undefined;
        return {
          kind: 'conditional',
          start,
          end,
          macro,
          isSpelled,
          condition: operand(0),
          whenTrue,
          whenFalse: operand(-1),
        };
      }
      case 'cast_expression':
        return { kind: 'cast', start, end, macro, isSpelled, type: this.type(this.child(raw, 0)), operand: operand(1) };
      case 'compound_literal_expression':
        return { kind: 'list', start, end, macro, isSpelled, items: this.items(this.child(raw, 1)) };
      case 'initializer_list':
        return { kind: 'list', start, end, macro, isSpelled, items: this.items(raw) };
      case 'compound_statement':
        return { kind: 'statements', start, end, macro, isSpelled, body: this.block(raw) };
      case 'sizeof_expression':
        return {
          kind: 'opaque',
          start,
          end,
          macro,
          isSpelled,
          text: spell(this.tokens.slice(raw.first, raw.last + 1)),
        };
      default:
        throw new SyntaxError(`a ${raw.type} is not understood`);
    }
  }

  private operatorIn(raw: RawNode): string {
    return this.token(this.child(raw, 0).last + 1).text;
  }

  private items(list: RawNode): List['items'] {
    return list.children.map((item) => {
      if (item.type !== 'initializer_pair') return { field: undefined, value: this.expression(item) };
      const designator = this.child(item, -2);
      const field = designator.type === 'field_designator' ? this.token(designator.last).text : undefined;
      return { field, value: this.expression(this.child(item, -1)) };
    });
  }
}
