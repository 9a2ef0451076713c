import type { Expression, Statement } from '../../syntax/ast';
import type { Draft } from '../writing/draft';
import type { FunctionView } from '../writing/function-view';
import type { Failure } from './reports';

const CONSTANT = /^-?(?:\d+|[A-Z_][A-Z\d_]*|false|errno)$/;
const ERROR_NUMBER = /^(-?)(?:E[A-Z\d]+|errno)$/;
const NO_ERROR_NUMBER = /^(?:EOF|ERR|ERROR)$/;
const SIGNED_TYPE = /^(?:signed |long )*(?:int|long|ssize_t|off_t|pid_t|int(?:32|64)_t)$/;

/** Writes the value by which a function tells of a failure. */
export type FailureValue = (draft: Draft, failure: Failure) => string;

export function isConstantText(text: string): boolean {
  return CONSTANT.test(text);
}

/** The value for a new failure, given the constant that stands for another. An error number must be this one's own. */
export function valueLike(view: FunctionView, model: Expression | undefined): FailureValue | undefined {
  const text = model && view.spellingOf(model);
  if (text === undefined || !isConstantText(text)) return undefined;
  const sign = NO_ERROR_NUMBER.test(text) ? undefined : ERROR_NUMBER.exec(text)?.[1];
  if (sign === undefined) return () => text;
  return (draft, { isAllocation, setsErrno }) => {
    draft.include('errno.h');
    return sign + (isAllocation ? 'ENOMEM' : setsErrno ? 'errno' : 'EIO');
  };
}

export function failingStatus(view: FunctionView): string {
  return /\bEXIT_(?:FAILURE|SUCCESS)\b/.test(view.textAround) ? 'EXIT_FAILURE' : '1';
}

/** The value that the return type and the other returns leave for a failure. It is a guess if they allow several. */
export function conventionalValue(view: FunctionView): { text: string; isGuess: boolean } | undefined {
  const { name, signature } = view.flow.definition;
  const { base, pointers } = signature.returnType;
  if (pointers > 0) return { text: 'NULL', isGuess: false };
  if (name === 'main' && base !== 'void') return { text: failingStatus(view), isGuess: false };
  if (/^_?bool$/i.test(base)) return { text: base === 'bool' ? 'false' : '0', isGuess: false };
  if (!SIGNED_TYPE.test(base)) return undefined;
  const named = namedFailure(view);
  if (named !== undefined) return { text: named, isGuess: false };
  const final: Statement | undefined = view.flow.body.statements.at(-1);
  const value = final?.kind === 'return' ? final.value : undefined;
  if (value?.kind === 'number' && value.value === 1) {
    const returnsZero = view.nodes.some(
      (node) => node.kind === 'return' && node.value?.kind === 'number' && node.value.value === 0,
    );
    return { text: '0', isGuess: !returnsZero };
  }
  // To the callers of a predicate, -1 means yes.
  const isPredicate = /^(?:is|has|can|should)(?:_|[A-Z])|_(?:is|has)_|exists/.test(name);
  const answers = view.nodes.flatMap((node) => (node.kind === 'return' && node.value ? view.textOf(node.value) : []));
  const mayBePredicate = answers.includes('1') && answers.every((answer) => answer === '0' || answer === '1');
  return { text: isPredicate ? '0' : '-1', isGuess: isPredicate || mayBePredicate };
}

/** A constant such as `DB_ERROR` that the function returns, or starts its status with. */
function namedFailure(view: FunctionView): string | undefined {
  return /(?:\breturn|\bint \w+ =) ([A-Z][A-Z\d_]*_(?:ERR|ERROR|FAIL|FAILURE));/.exec(
    view.textOf(view.source.body),
  )?.[1];
}

export function returnsVoid(view: FunctionView): boolean {
  const { base, pointers } = view.flow.definition.signature.returnType;
  return base === 'void' && pointers === 0;
}
