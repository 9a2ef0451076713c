import type { Contract } from '../contracts/contract';
import type { CType, Signature } from '../syntax/ast';
import type { ParsedFunction } from '../syntax/function-source';
import type { MentionedCall, Mentions } from '../syntax/mentions';

/** A function of the project. Each part is worked out when it is first asked for. */
export interface ProjectFunction {
  readonly name: string;
  readonly scope: Scope;
  /** An `#if` encloses it. */
  readonly isConditional: boolean;
  readonly signature: Signature;
  readonly mentions: Mentions;
  parse(): ParsedFunction;
}

export type Callee =
  | { readonly kind: 'stated'; readonly contract: Contract }
  /** More than one where `#if` arms or files offer alternatives. */
  | {
      readonly kind: 'project';
      readonly definitions: readonly ProjectFunction[];
      readonly prototypes: readonly Signature[];
    }
  | { readonly kind: 'unknown'; readonly prototypes: readonly Signature[] };

/** What names mean in one file. */
export interface Scope {
  callee(name: string): Callee;
  /** The value of an enumerator, or of a variable that is never changed. */
  constant(name: string): number | undefined;
  isUnion(typeName: string): boolean;
  /** Undefined where the struct is out of sight, or is defined more than once. */
  memberType(typeName: string, field: string): CType | undefined;
  /** The type of a variable outside all functions, or the one that a typedef stands for. */
  declaredType(name: string): CType | undefined;
}

/** `maybe` where it depends on a condition, or on a header that the build makes. A compiler flag can still set any. */
export type FeatureSetting = 'set' | 'maybe' | 'unset';

/** What a file has defined and included, which a fix must know in order to compile. */
export interface IncludeScope {
  /** Whether the file or a header of the project defines the macro, under any condition. */
  definesMacro(name: string): boolean;
  /** How a macro such as `_GNU_SOURCE` stands when the system's headers are read. */
  featureSetting(name: string): FeatureSetting;
  /** Whether the file or a header of the project has `#include <header>`. */
  includesSystemHeader(header: string): boolean;
}

/** Whether the function's text calls one whose stated contract `accepts` holds for. */
export function callsStated(
  { mentions, scope }: ProjectFunction,
  accepts: (contract: Contract, call: MentionedCall) => boolean,
): boolean {
  return mentions.calls.some((call) => {
    const callee = scope.callee(call.name);
    return callee.kind === 'stated' && accepts(callee.contract, call);
  });
}

/** The project's own functions that the function's text calls. */
export function projectCalleesOf({ mentions, scope }: ProjectFunction): ProjectFunction[] {
  return mentions.calls.flatMap(({ name }) => {
    const callee = scope.callee(name);
    return callee.kind === 'project' ? callee.definitions : [];
  });
}

/** Whether the function's name, in `scope`, means this very function rather than a namesake. */
export function resolvesTo(scope: Scope, definition: ProjectFunction): boolean {
  const callee = scope.callee(definition.name);
  return callee.kind === 'project' && callee.definitions.includes(definition);
}
