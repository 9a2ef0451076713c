import { type Contract, isStated, resultOfKind, type Trait, unknownContract } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import type { Signature } from '../../syntax/ast';
import { LimitError } from '../../syntax/limit-error';
import type { ContractLookup } from '../calls';
import { explore } from '../explore';
import { buildGraph } from '../graph/build';
import type { CallSite } from '../graph/instructions';
import type { Callee, ProjectFunction, Scope } from '../scope';
import { factOf, newFact, numberValue, rangeOf, type Value } from '../values';
import { agreed } from './agreement';
import { inferContract } from './infer';
import { type ErrnoEffect, isDeclaredNoReturn, Survey } from './survey';

/** How many calls deep summaries go. Recursion ends here too. */
export const SUMMARY_DEPTH = 4;
/** A function this short costs next to nothing to summarise, and is often a flag or a check. */
const TINY_FUNCTION_TOKENS = 8;
/** A longer function than this is not a helper that exits for some arguments. */
const HELPER_TOKENS = 300;
const FATAL_NAME = /(?:^|_)(?:die|fatal|panic|abort|bail|croak|throw|exit)(?:$|_)/i;

/** What a summary assumes of an argument: a constant, a value to follow, or nothing. */
type Seed = number | 'followed' | undefined;

/** Works out contracts for a project's own functions, when a caller needs one. */
export class Summaries {
  readonly survey = new Survey((definition, depth) => effectOf(this.summarise(definition, [], depth)));
  private readonly summaries = new WeakMap<ProjectFunction, Map<string, Contract>>();

  /** The contracts of the calls in a function of `scope`. */
  lookup(scope: Scope, depth = SUMMARY_DEPTH): ContractLookup {
    const known = new Map<string, Contract>();
    return (site, values) => {
      if (site.name === undefined) return unknownContract('');
      const callee = scope.callee(site.name);
      // Too few arguments show a function of the same name as the library's, whose definition is out of sight.
      if (callee.kind === 'stated')
        return values.length < callee.contract.parameters.length ? unknownContract(site.name) : callee.contract;
      const seeds = callee.kind === 'project' ? values.map(seedOf) : [];
      const key = `${site.name} ${site.use} ${seeds.join()}`;
      let contract = known.get(key);
      if (!contract) known.set(key, (contract = this.contractOf(site, site.name, callee, seeds, depth)));
      return contract;
    };
  }

  /** The contract of a function for any arguments. */
  general(definition: ProjectFunction): Contract {
    return this.summarise(definition, [], SUMMARY_DEPTH - 1);
  }

  private contractOf(
    site: CallSite,
    name: string,
    callee: Callee & { kind: 'project' | 'unknown' },
    seeds: Seed[],
    depth: number,
  ): Contract {
    const definitions = callee.kind === 'project' ? callee.definitions : [];
    const contracts = definitions.map((definition) =>
      depth > 0 && this.deservesSummary(definition, site, seeds)
        ? this.summarise(definition, seeds, depth - 1)
        : this.sketch(definition, depth),
    );
    const [first = unknownContract(name), ...others] = contracts;
    const signatures = [...callee.prototypes, ...definitions.map(({ signature }) => signature)];
    const contract = withCustomaryResult(others.reduce(agreed, first), signatures[0], definitions, this.survey);
    const leaves =
      isDeclaredNoReturn(callee) || (callee.kind === 'unknown' && site.use === 'discarded' && FATAL_NAME.test(name));
    if (leaves && !contract.leaves) return { ...contract, leaves: 'jump' };
    if (!signatures.some(({ mustUseResult }) => mustUseResult)) return contract;
    return { ...contract, traits: new Set<Trait>([...(contract.traits ?? []), 'must-use']) };
  }

  private deservesSummary(definition: ProjectFunction, site: CallSite, seeds: readonly Seed[]): boolean {
    const { survey } = this;
    const { tokenCount, assignsErrno, words, calls } = definition.mentions;
    if (seeds.includes('followed') || tokenCount <= TINY_FUNCTION_TOKENS) return true;
    if (definition.signature.isVariadic && tokenCount <= HELPER_TOKENS) return true;
    if (survey.mayNeverReturn(definition) || survey.mayWrap(definition)) return true;
    if (assignsErrno || survey.mayReadCallersErrno(definition)) return true;
    if (words.has('stdout') && survey.mayFinishStream(definition)) return true;
    const isGivenFlag = site.use === 'discarded' && seeds.some((seed) => typeof seed === 'number');
    return (
      isGivenFlag &&
      tokenCount <= HELPER_TOKENS &&
      calls.some(({ name }) => isDeclaredNoReturn(definition.scope.callee(name)))
    );
  }

  /** What can be said of a function without parsing it. */
  private sketch(definition: ProjectFunction, depth: number): Contract {
    const effect = this.survey.errnoEffect(definition, depth);
    const { survey } = this;
    return {
      ...unknownContract(definition.name),
      origin: 'inferred',
      errno: effect === 'overwrites' ? 'changes' : effect,
      mayLeave: survey.mayLeave(definition),
    };
  }

  private summarise(definition: ProjectFunction, seeds: readonly Seed[], depth: number): Contract {
    const { parameters } = definition.signature;
    const relevant = parameters.map((_, index) => seeds[index]);
    const key = `${String(depth)} ${relevant.join()}`;
    let known = this.summaries.get(definition);
    if (!known) this.summaries.set(definition, (known = new Map<string, Contract>()));
    let contract = known.get(key);
    if (!contract) known.set(key, (contract = this.analyse(definition, relevant, depth)));
    return contract;
  }

  private analyse(definition: ProjectFunction, seeds: readonly Seed[], depth: number): Contract {
    const parsed = definition.parse();
    if ('cause' in parsed || !parsed.isComplete) return unknownContract(definition.name);
    const given = seeds.map((seed, index): Value | undefined => {
      if (seed !== 'followed') return seed === undefined ? undefined : numberValue(Range.exactly(seed));
      return { kind: 'followed', fact: newFact({ kind: 'parameter', key: `p${String(index)}`, index }) };
    });
    const { signature, scope } = definition;
    try {
      const contracts = parsed.bodies.map((body) => {
        const options = { contractOf: this.lookup(scope, depth), arguments: given };
        return inferContract(definition, explore(buildGraph(body, signature, scope), options), given);
      });
      return contracts.reduce(agreed);
    } catch (error) {
      if (error instanceof LimitError) return unknownContract(definition.name);
      throw error;
    }
  }
}

function effectOf({ errno, sparesErrno }: Contract): ErrnoEffect {
  if (errno === 'preserves' || errno === 'unknown') return errno;
  return sparesErrno === true ? 'unknown' : 'overwrites';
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

/** A function that calls the library and returns NULL or a negative number is taken to fail that way, with errno set. */
function withCustomaryResult(
  contract: Contract,
  signature: Signature | undefined,
  definitions: readonly ProjectFunction[],
  survey: Survey,
): Contract {
  if (contract.errno !== 'changes' || !signature) return contract;
  const { pointers, base } = signature.returnType;
  if ((base === 'void' && pointers === 0) || !definitions.some((definition) => survey.maySetErrno(definition)))
    return contract;
  const kind =
    pointers > 0 ? 'pointer' : definitions.every(({ mentions }) => mentions.returnsNegative) ? 'negative' : undefined;
  const result = contract.result ?? (kind && resultOfKind(kind));
  return {
    ...contract,
    errno: 'sets',
    result,
    returns: contract.returns ?? (kind === 'negative' ? Range.ANY : undefined),
  };
}
