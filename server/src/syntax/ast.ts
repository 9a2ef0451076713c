import type { Span } from '../text/span';
import type { MacroUse } from './token';

/** The typed tree that everything above `syntax/` reads. Macros are expanded in it, and parentheses are gone. */
export interface Node extends Span {
  /** The macro invocation that the whole node comes from, be it from the macro's body or an argument. */
  readonly macro: MacroUse | undefined;
  /** Whether the span's text is the node as written. If not, the span is that of `macro`. */
  readonly isSpelled: boolean;
}

export interface CType {
  /** The specifiers without qualifiers: `unsigned char`, `struct stat`, `FILE`. */
  readonly base: string;
  readonly pointers: number;
  readonly isArray: boolean;
}

export function isVoid({ base, pointers }: CType): boolean {
  return (base === 'void' || base === 'VOID') && pointers === 0;
}

export interface Name extends Node {
  readonly kind: 'name';
  readonly name: string;
}

export interface NumberLiteral extends Node {
  readonly kind: 'number';
  /** Undefined for what is no exact integer. */
  readonly value: number | undefined;
}

export interface StringLiteral extends Node {
  readonly kind: 'string';
  readonly value: string;
}

/** An operand that is not looked into: `sizeof`, a type as a macro argument, the address of a label. */
export interface Opaque extends Node {
  readonly kind: 'opaque';
  readonly text: string;
}

export interface Call extends Node {
  readonly kind: 'call';
  readonly callee: Expression;
  readonly arguments: readonly Expression[];
}

export interface Member extends Node {
  readonly kind: 'member';
  readonly object: Expression;
  readonly field: string;
  readonly isArrow: boolean;
}

export interface Subscript extends Node {
  readonly kind: 'subscript';
  readonly object: Expression;
  readonly index: Expression;
}

export interface Unary extends Node {
  readonly kind: 'unary';
  /** `!`, `-`, `+`, `~`, `*` or `&`. */
  readonly operator: string;
  readonly operand: Expression;
}

export interface Update extends Node {
  readonly kind: 'update';
  readonly operator: string;
  readonly operand: Expression;
  readonly isPrefix: boolean;
}

export interface Binary extends Node {
  readonly kind: 'binary';
  /** Any binary operator but an assignment; the comma too. */
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
  readonly isParenthesized: boolean;
}

export interface Assignment extends Node {
  readonly kind: 'assignment';
  readonly operator: string;
  readonly target: Expression;
  readonly value: Expression;
}

export interface Conditional extends Node {
  readonly kind: 'conditional';
  readonly condition: Expression;
  /** Undefined in GNU's `a ?: b`. */
  readonly whenTrue: Expression | undefined;
  readonly whenFalse: Expression;
}

export interface Cast extends Node {
  readonly kind: 'cast';
  readonly type: CType;
  readonly operand: Expression;
}

/** A braced initialiser or a compound literal. */
export interface List extends Node {
  readonly kind: 'list';
  readonly items: readonly { readonly field: string | undefined; readonly value: Expression }[];
}

/** GNU's `({ ... })`. */
export interface StatementExpression extends Node {
  readonly kind: 'statements';
  readonly body: Block;
}

export type Expression =
  | Name
  | NumberLiteral
  | StringLiteral
  | Opaque
  | Call
  | Member
  | Subscript
  | Unary
  | Update
  | Binary
  | Assignment
  | Conditional
  | Cast
  | List
  | StatementExpression;

export interface Block extends Node {
  readonly kind: 'block';
  readonly statements: readonly Statement[];
}

export interface Declarator extends Node {
  readonly kind: 'declarator';
  readonly name: string;
  readonly nameSpan: Span;
  readonly type: CType;
  readonly isFunction: boolean;
  readonly initializer: Expression | undefined;
}

export interface Declaration extends Node {
  readonly kind: 'declaration';
  readonly storage: 'automatic' | 'static' | 'extern' | 'typedef';
  /** The type's words, before the first declarator. */
  readonly specifiers: Node;
  readonly declarators: readonly Declarator[];
  /** The values of an enum that is defined here. */
  readonly enumerators: ReadonlyMap<string, number> | undefined;
  readonly isMarkedUnused: boolean;
  /** It has a `cleanup` attribute, or an unknown macro that may be one. */
  readonly hasCleanup: boolean;
}

export interface ExpressionStatement extends Node {
  readonly kind: 'expression';
  /** Undefined for the empty statement. */
  readonly expression: Expression | undefined;
}

export interface If extends Node {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly whenTrue: Statement;
  readonly whenFalse: Statement | undefined;
}

export interface Loop extends Node {
  readonly kind: 'while' | 'do' | 'for';
  readonly initializer: Declaration | Expression | undefined;
  readonly condition: Expression | undefined;
  readonly step: Expression | undefined;
  readonly body: Statement;
}

export interface Switch extends Node {
  readonly kind: 'switch';
  readonly value: Expression;
  readonly body: Block;
}

/** A label is a statement of its own, in the block that holds what follows it. */
export interface Label extends Node {
  readonly kind: 'label';
  readonly name: string;
}

export interface Case extends Node {
  readonly kind: 'case';
  /** Undefined for `default`. */
  readonly value: Expression | undefined;
}

export interface Goto extends Node {
  readonly kind: 'goto';
  /** Undefined for a computed goto. */
  readonly label: string | undefined;
}

export interface Jump extends Node {
  readonly kind: 'break' | 'continue';
}

export interface Return extends Node {
  readonly kind: 'return';
  readonly value: Expression | undefined;
}

export type Statement =
  Block | Declaration | ExpressionStatement | If | Loop | Switch | Label | Case | Goto | Jump | Return;

export type AnyNode = Statement | Expression | Declarator;

export interface Parameter {
  readonly name: string | undefined;
  readonly type: CType;
}

export interface Signature {
  readonly returnType: CType;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  readonly isNoReturn: boolean;
  /** Marked `destructor`, so that it runs at exit. */
  readonly runsAtExit: boolean;
  /** Marked `warn_unused_result` or `nodiscard`. */
  readonly mustUseResult: boolean;
}
