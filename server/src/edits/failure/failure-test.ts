import { type Contract, hasRole, indexOfRole, type Role } from '../../contracts/contract';
import type { CallSite } from '../../flow/graph/instructions';
import type { CType, Expression } from '../../syntax/ast';
import { withoutCasts } from '../../syntax/walk';
import { asOperand, calleeName, isRepeatable, mentions } from '../writing/expressions';
import type { FunctionView } from '../writing/function-view';
import { resultType } from '../writing/result-type';

const UNSIGNED = /\bunsigned\b|^(?:size_t|u_?int\w*|u_?long|u\d+)$/;
const SIGNED = /^(?:signed |long |short )*(?:int|long|short|ssize_t|off_t|ptrdiff_t)$/;

export interface FailureTest {
  readonly text: string;
  /** Whether errno tells why, whenever the test holds. It does not at the end of input. */
  readonly setsErrno: boolean;
}

/** The plain test that a call has failed, of `subject`: the call itself or what holds its result. */
export function failureTest(
  view: FunctionView,
  site: CallSite,
  contract: Contract,
  subject: string,
): string | undefined {
  const { style } = view;
  const held = site.holder?.parent ? undefined : site.holder?.root.type;
  const type = held ? (held.pointers === 0 ? held.base : '') : (resultType(view, contract) ?? '');
  const isUnsigned = UNSIGNED.test(type);
  switch (contract.result?.kind) {
    case 'pointer':
      return style.spellsNull ? `${subject} == NULL` : `!${subject}`;
    case 'address':
      return `${subject} == ${contract.name.startsWith('mmap') ? 'MAP_FAILED' : contract.name === 'signal' ? 'SIG_ERR' : '(void *)-1'}`;
    case 'status':
      return `${subject} ${isUnsigned || contract.name.startsWith('fflush') ? '!= 0' : style.statusTest}`;
    case 'descriptor':
    case 'count':
      return isUnsigned ? `${subject} == (${type})-1` : `${subject} ${style.negativeTest}`;
    case 'negative':
      return isUnsigned ? undefined : `${subject} < 0`;
    case 'character':
      return `${subject} == ${contract.name.includes('wc') ? 'WEOF' : 'EOF'}`;
    case 'error-number':
    case 'nonzero':
      return `${subject} != 0`;
    case 'items':
      return `${subject} == 0`;
    case 'zero':
      return `!${subject}`;
    default:
      return undefined;
  }
}

/** The test for a result that the code has no other use for: a transfer must then be whole. */
export function lostResultTest(
  view: FunctionView,
  site: CallSite,
  contract: Contract,
  subject: string,
): FailureTest | undefined {
  const isLost = site.use === 'discarded' || site.isNeverRead === true;
  const whole = isLost ? wholeTransferTest(view, site, contract, subject) : undefined;
  if (isLost && whole === undefined && contract.result?.kind === 'items') return undefined;
  const text = whole ?? failureTest(view, site, contract, subject);
  const mayBeEnd = hasRole(contract, 'read') && (whole !== undefined || contract.header === 'stdio.h');
  return text === undefined ? undefined : { text, setsErrno: contract.errno === 'sets' && !mayBeEnd };
}

/** The test that a transfer has done less than was asked. */
export function wholeTransferTest(
  view: FunctionView,
  site: CallSite,
  contract: Contract,
  subject: string,
): string | undefined {
  const values = site.node.arguments;
  if (/^f?w?scanf$/.test(contract.name)) return `${subject} != ${values.length - contract.parameters.length}`;
  const argument = (role: Role): { node: Expression; text: string } | undefined => {
    const node = values[indexOfRole(contract, role)];
    const text = node && isRepeatable(node) ? view.spellingOf(node) : undefined;
    if (!node || text === undefined || (site.holder && mentions(node, site.holder.root.name))) return undefined;
    return { node, text: asOperand(node, text) };
  };
  const count = argument('count');
  if (!count) return undefined;
  const holderType = site.holder?.root.type;
  const isItems = contract.result?.kind === 'items';
  const isResultUnsigned = holderType ? UNSIGNED.test(holderType.base) : isItems;
  const cast = isComparable(view, count.node, isResultUnsigned) ? '' : isResultUnsigned ? '(size_t)' : '(ssize_t)';
  const test = `${subject} != ${cast}${count.text}`;
  if (!isItems) return hasRole(contract, 'write') || fillsObject(values[1]) ? test : undefined;
  // Items of no size are counted as none, though nothing has failed.
  const size = argument('size');
  return size && (isConstant(size.node) ? test : `${test} && ${size.text} != 0`);
}

function isConstant(node: Expression): boolean {
  if (node.kind === 'binary') return node.operator === '*' && isConstant(node.left) && isConstant(node.right);
  return node.kind === 'number' || node.kind === 'opaque';
}

/** A buffer may be filled in part; `&header` may not. */
function fillsObject(buffer: Expression | undefined): boolean {
  const inner = buffer && withoutCasts(buffer);
  return inner?.kind === 'unary' && inner.operator === '&' && inner.operand.kind !== 'subscript';
}

/** Whether a comparison with the count is sure not to mix signed and unsigned. */
function isComparable(view: FunctionView, count: Expression, withUnsigned: boolean): boolean {
  if (count.kind === 'number') return true;
  if (count.kind === 'opaque' || (count.kind === 'call' && calleeName(count) !== 'fileno')) return withUnsigned;
  const type: CType | undefined = count.kind === 'name' ? view.typeOf(count.name, count) : undefined;
  return type !== undefined && (withUnsigned ? UNSIGNED : SIGNED).test(type.base);
}

/** The variable, member or element that the call's result is assigned to, if it can be named again. */
export function holderText(view: FunctionView, { node }: CallSite): string | undefined {
  const user = view.ancestorsOf(node).find(({ kind }) => kind !== 'cast');
  if (user?.kind === 'declarator') return user.macro ? undefined : user.name;
  if (user?.kind !== 'assignment' || user.operator !== '=' || !isRepeatable(user.target)) return undefined;
  if (user.macro || !user.target.isSpelled) return undefined;
  return view.textOf(user.target);
}
