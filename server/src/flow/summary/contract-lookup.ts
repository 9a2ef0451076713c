import { type Contract, hasTrait, isStated, resultOfKind, uniform, unknownContract } from '../../contracts/contract';
import { specialCaseOf } from '../../contracts/library';
import type { ContractLookup } from '../calls';
import type { CallSite } from '../graph/instructions';
import type { Callee, Scope } from '../scope';
import { factOf, rangeOf, UNKNOWN, type Value } from '../values';

/** What a summary assumes of an argument: a constant, a value to follow, or nothing. */
export type Seed = number | 'followed' | undefined;

export type UnstatedCallee = Exclude<Callee, { kind: 'stated' }>;

interface Answer {
  readonly callee: Callee;
  readonly seeds: readonly Seed[];
  readonly contract: Contract;
}

/** The contracts of the calls in one function. `infer` is asked once for each callee, use of the result and seeds. */
export function contractLookup(
  scope: Scope,
  infer: (site: CallSite, callee: UnstatedCallee, seeds: readonly Seed[]) => Contract,
): ContractLookup {
  const inferred = new Map<string, Contract>();
  const contractAt = (site: CallSite, callee: Callee, seeds: readonly Seed[]): Contract => {
    if (callee.kind === 'stated') return statedContractAt(site, callee.contract);
    const key = `${site.name ?? ''} ${site.use} ${seeds.join()}`;
    let contract = inferred.get(key);
    if (!contract) inferred.set(key, (contract = uniform(infer(site, callee, seeds))));
    return contract;
  };
  // Many paths come through one call, and nearly all with the same seeds.
  const latest = new Map<CallSite, Answer>();
  return (site, values) => {
    const last = latest.get(site);
    if (last?.seeds.every((seed, index) => seed === seedOf(values[index] ?? UNKNOWN))) return last.contract;
    const callee = last?.callee ?? scope.callee(site.name ?? '');
    const seeds = callee.kind === 'project' ? values.map(seedOf) : [];
    const contract = contractAt(site, callee, seeds);
    latest.set(site, { callee, seeds, contract });
    return contract;
  };
}

function statedContractAt(site: CallSite, contract: Contract): Contract {
  if (contract.origin !== 'library') return contract;
  // Too few arguments show a function of the same name as the library's, whose definition is out of sight.
  const surplus = site.arguments.length - contract.parameters.length;
  if (surplus < 0 || (surplus > 0 && hasTrait(contract, 'has-namesakes'))) return unknownContract(contract.name);
  const specialCase = specialCaseOf(
    contract.name,
    site.arguments.map(({ key }) => key),
  );
  if (specialCase) return specialCase;
  if (!hasTrait(contract, 'peeks') || /PEEK(?:TEXT|DATA|USE?R)/.test(site.arguments[0]?.key ?? '')) return contract;
  return { ...contract, errno: 'sets', result: resultOfKind('count') };
}

/** Only a value that something can still be claimed about is worth following into the callee. */
function seedOf(value: Value): Seed {
  const fact = factOf(value);
  if (!fact) return value.kind === 'number' ? rangeOf(value).exact : undefined;
  const { source, contract, range, isExcused } = fact;
  if (source.kind !== 'call') return source.key === 'stdin' ? undefined : 'followed';
  if (!contract || (!isStated(contract) && !contract.concern && !contract.opens)) return undefined;
  const isUnchecked = contract.concern !== undefined && !isExcused && contract.result?.failure.overlaps(range) === true;
  return contract.opens !== undefined || isUnchecked ? 'followed' : undefined;
}
