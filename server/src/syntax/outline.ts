import type { Span } from '../text/span';
import type { Switches } from './switches';
import type { Token } from './token';

export interface FunctionOutline extends Span {
  readonly name: string;
  readonly nameSpan: Span;
  /** Everything before the body, old-style parameter declarations included. */
  readonly header: readonly Token[];
  readonly body: Span;
  readonly isStatic: boolean;
  /** Only compiled for platforms other than POSIX. */
  readonly isForeign: boolean;
  /** Only compiled into the file's own test driver, as under `#ifdef TEST`, or switched off by the file. */
  readonly isSelfTest: boolean;
  readonly isConditional: boolean;
  /** Its braces do not pair up, as while it is being typed. */
  readonly isBroken: boolean;
}

export interface MacroOutline {
  readonly directive: Token;
  readonly isForeign: boolean;
  /** An `#if` other than an include guard encloses it. */
  readonly isConditional: boolean;
}

export interface Include extends Span {
  readonly path: string;
  readonly isAngled: boolean;
  readonly isForeign: boolean;
  readonly conditionalDepth: number;
}

/** A top-level declaration up to its semicolon, less what stands in braces. */
export interface DeclarationOutline extends Span {
  readonly kind: 'function' | 'variable' | 'type';
  readonly nameSpan: Span;
  readonly tokens: readonly Token[];
  readonly isConditional: boolean;
}

/** What one lexical pass learns about a file. */
export interface Outline {
  readonly functions: readonly FunctionOutline[];
  readonly macros: ReadonlyMap<string, readonly MacroOutline[]>;
  readonly switches: Switches;
  /** The names of `#undef`. */
  readonly undefinedNames: ReadonlySet<string>;
  readonly declarations: ReadonlyMap<string, readonly DeclarationOutline[]>;
  /** Enumerators whose value is evident. */
  readonly enumerators: ReadonlyMap<string, number>;
  /** The text between the braces of each struct, by `struct tag` or, if it has no tag, by its typedef's name. */
  readonly structs: ReadonlyMap<string, readonly string[]>;
  readonly includes: readonly Include[];
  /** A C++ file has no functions, macros or declarations here: it is left alone. */
  readonly isCxx: boolean;
}
