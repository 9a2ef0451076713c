import { type Contract, isStated, rolesAt } from '../../../contracts/contract';
import type { FunctionFlow } from '../../../flow/function-flow';
import { type BasicBlock, type Branch, type CallSite, uncast } from '../../../flow/graph/instructions';
import { exactValue } from '../../../flow/graph/operands';

/** A call whose result is assigned, and the test that comes straight after it. */
export interface CallAndTest {
  readonly site: CallSite;
  readonly branch: Branch;
}

/** The tests that stand where a call's own should, but are of something that is known already. */
export function staleTests(flow: FunctionFlow): CallAndTest[] {
  const pairs = flow.graph.blocks.flatMap((block) => lastCallAndTest(block) ?? []);
  const sound = pairs.filter(testsItsCall);
  return pairs.filter((pair) => {
    const contract = testsItsCall(pair) ? undefined : fallibleContractOf(flow, pair.site);
    if (!contract) return false;
    const isCopy = sound.some((original) => repeats(pair, original)) && hasOneOutcome(flow, pair.branch);
    return (isCopy || (testsFollowedPointer(pair, contract) && !guardsOwnUse(pair))) && !isTestedAlongside(flow, pair);
  });
}

function lastCallAndTest({ instructions, terminator }: BasicBlock): CallAndTest | undefined {
  const last = instructions.at(-1);
  const site = last?.kind === 'assign' ? last.site : undefined;
  const isWritten = site?.holder?.node.isSpelled === true && terminator.kind === 'branch' && terminator.node.isSpelled;
  return isWritten ? { site, branch: terminator } : undefined;
}

function testsItsCall({ site, branch }: CallAndTest): boolean {
  return uncast(branch.left).key === site.holder?.key;
}

function fallibleContractOf({ trace }: FunctionFlow, site: CallSite): Contract | undefined {
  const contract = trace.events('call').find((call) => call.site === site)?.contract;
  return contract?.result && (isStated(contract) || contract.concern) ? contract : undefined;
}

/** `a = open(); if (a < 0) return; b = open(); if (a < 0) return;` */
function repeats(copy: CallAndTest, original: CallAndTest): boolean {
  return (
    original.site.name === copy.site.name &&
    original.site.node.start < copy.site.node.start &&
    original.branch.left.key === copy.branch.left.key &&
    original.branch.operator === copy.branch.operator &&
    original.branch.right.key === copy.branch.right.key
  );
}

/** The earlier test has left on failure, so the copy always goes the same way. */
function hasOneOutcome({ trace }: FunctionFlow, branch: Branch): boolean {
  const decisions = [...trace.events('test'), ...trace.events('choice')].filter((event) => event.branch === branch);
  return new Set(decisions.map(({ side }) => side)).size < 2;
}

/** `*copy = strdup(text); if (!copy)` or `if (!text)`: the assignment would have crashed on either. */
function testsFollowedPointer({ site, branch }: CallAndTest, contract: Contract): boolean {
  const { key } = uncast(branch.left);
  if (contract.result?.kind !== 'pointer' || exactValue(branch.right) !== 0) return false;
  const isWrittenThrough = site.holder?.isIndirect === true && site.holder.parent?.key === key;
  return (
    isWrittenThrough || site.arguments.some((given, at) => given.key === key && rolesAt(contract, at).includes('in'))
  );
}

/** `copy = strdup(text); if (text) free(text);` is not about the copy. */
function guardsOwnUse({ branch: { left, operator, whenTrue, whenFalse } }: CallAndTest): boolean {
  const [step] = (operator === '==' ? whenFalse : whenTrue).instructions;
  return (
    step?.kind === 'call' && step.guard !== undefined && step.arguments.some(({ key }) => key === uncast(left).key)
  );
}

/** In `if (!a || !b)`, the test that counts comes later. */
function isTestedAlongside({ graph }: FunctionFlow, { site, branch }: CallAndTest): boolean {
  return graph.blocks.some(
    ({ terminator }) =>
      terminator.kind === 'branch' &&
      terminator.condition === branch.condition &&
      testsItsCall({ site, branch: terminator }),
  );
}
