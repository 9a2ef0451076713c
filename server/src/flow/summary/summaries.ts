import { type Contract, hasRole, resultOfKind, unknownContract } from '../../contracts/contract';
import { Range } from '../../contracts/range';
import type { Trait } from '../../contracts/traits';
import { isVoid, type Signature } from '../../syntax/ast';
import { LimitError } from '../../syntax/limit-error';
import type { ContractLookup } from '../calls';
import { explore } from '../explore';
import { buildGraph } from '../graph/build';
import type { CallSite } from '../graph/instructions';
import type { ErrnoInterest } from '../pruning';
import { callsStated, type ProjectFunction, type Scope } from '../scope';
import { newFact, numberValue, type Value } from '../values';
import { agreed } from './agreement';
import { contractLookup, type Seed, type UnstatedCallee } from './contract-lookup';
import { type ErrnoEffect, errnoEffectQuestion, handsOverErrno, spoilsErrno } from './errno-effect';
import { inferContract } from './infer';
import { isMemoized } from './memoized';
import { question } from './question';
import { isDeclaredNoReturn, isFatalCall, mayWriteForCaller, plainlyNeverReturns, Survey } from './survey';

/** How many calls deep summaries go. Recursion ends here too. */
const SUMMARY_DEPTH = 4;
/** A function this short costs next to nothing to summarise, and is often a flag or a check. */
const TINY_FUNCTION_TOKENS = 8;
const CLOSER_TOKENS = 80;
/** A longer function than this is not a logger, nor a helper that exits for some arguments. */
const HELPER_TOKENS = 300;
/** A longer function than this seldom has a contract that holds on all its paths, and is costly to ask. */
const MAX_SUMMARISED_TOKENS = 1500;

/** A call of a function that is not the library's, as one caller sees it. */
interface Request {
  readonly site: CallSite;
  readonly seeds: readonly Seed[];
  readonly interest: ErrnoInterest;
  readonly depth: number;
}

interface Summary {
  readonly contract: Contract;
  readonly seeds: readonly Seed[];
  readonly depth: number;
  /** The depth that it needed. Any greater depth gives the same contract; Infinity if it met the limit. */
  readonly height: number;
}

/** Works out contracts for a project's own functions, when a caller needs one. */
export class Summaries {
  readonly survey = new Survey();
  readonly isMemoized = question(false, isMemoized);
  private readonly assignerEffect = question<ErrnoEffect>('unknown', (definition) =>
    definition.mentions.tokenCount > MAX_SUMMARISED_TOKENS ? 'unknown' : effectOf(this.analyse(definition, [], 0)),
  );
  private readonly errnoEffect = errnoEffectQuestion(this.survey, this.assignerEffect);
  /** For use at depth 0, where no further summary may be asked for. */
  private readonly lexicalErrnoEffect = errnoEffectQuestion(this.survey, () => 'unknown');
  private readonly summaries = new Map<ProjectFunction, Map<string, Summary>>();
  /** The greatest height among the summaries that the one being worked out has used. */
  private heightUsed = 0;

  /** The contracts of the calls in a function of `scope`. */
  lookup(scope: Scope, interest: ErrnoInterest, depth = SUMMARY_DEPTH): ContractLookup {
    return contractLookup(scope, (site, callee, seeds) =>
      this.contractOf(site.name ?? '', callee, { site, seeds, interest, depth }),
    );
  }

  /** The contract of a function for any arguments. */
  general(definition: ProjectFunction): Contract {
    return this.summarise(definition, withHandlesFollowed(definition, []), SUMMARY_DEPTH - 1);
  }

  /**
   * To be called just before a function's body changes. It gives a test, to be run just after, of whether all that was
   * concluded about the function still holds. If so, all that was built on it does too.
   */
  reopen(definition: ProjectFunction): () => boolean {
    const earlier = [...(this.summaries.get(definition)?.values() ?? [])];
    this.summaries.delete(definition);
    const profile = profileOf(definition);
    const tests = [
      ...this.survey.questions,
      this.isMemoized,
      this.assignerEffect,
      this.errnoEffect,
      this.lexicalErrnoEffect,
    ].map((asked) => asked.reopen(definition));
    const isSame = ({ contract, seeds, depth, height }: Summary): boolean => {
      const fresh = this.summaryOf(definition, seeds, depth);
      return fresh.height === height && contractKey(fresh.contract) === contractKey(contract);
    };
    return () => profileOf(definition) === profile && tests.every((holds) => holds()) && earlier.every(isSame);
  }

  private contractOf(name: string, callee: UnstatedCallee, request: Request): Contract {
    const definitions = callee.kind === 'project' ? callee.definitions : [];
    const [first = unknownContract(name), ...others] = definitions.map((definition): Contract => {
      const own = this.contractFor(definition, request);
      return own.leaves || !plainlyNeverReturns(definition) ? own : { ...own, leaves: 'jump' };
    });
    const signatures = [...callee.prototypes, ...definitions.map(({ signature }) => signature)];
    const contract = this.withCustomaryResult(others.reduce(agreed, first), signatures[0], definitions);
    if (!contract.leaves && isFatalCall(callee, name, request.site.use)) return { ...contract, leaves: 'jump' };
    if (!signatures.some(({ mustUseResult }) => mustUseResult)) return contract;
    return { ...contract, traits: new Set<Trait>([...(contract.traits ?? []), 'must-use']) };
  }

  private contractFor(definition: ProjectFunction, request: Request): Contract {
    const { depth } = request;
    if (depth === 0 || !this.deservesSummary(definition, request)) return this.sketch(definition, request);
    const seeds = withHandlesFollowed(definition, request.seeds);
    const followed = seeds.map((seed) => (seed === 'followed' ? seed : undefined));
    const general = this.summarise(definition, followed, depth - 1);
    // A constant can decide whether it returns, can fail or reads errno.
    const mayDependOnFlags =
      general.leaves === 'exit' ||
      (general.mayLeave === true && !general.leaves) ||
      (general.concern ?? general.readsErrno) !== undefined;
    const contract =
      mayDependOnFlags && seeds.some((seed) => typeof seed === 'number')
        ? this.summarise(definition, seeds, depth - 1)
        : general;
    return request.interest === 'none' ? contract : this.withSurveyedErrno(contract, definition);
  }

  /** The survey sees deeper into a logger than a summary does, and knows the helpers that speak only in trouble. */
  private withSurveyedErrno(contract: Contract, definition: ProjectFunction): Contract {
    if (handsOverErrno(definition)) return contract;
    if (contract.errno === 'unknown' && definition.signature.isVariadic && spoilsErrno(this.errnoEffect(definition)))
      return { ...contract, errno: 'changes', sparesErrno: false };
    const effect = contract.errno === 'changes' ? this.errnoEffect(definition) : undefined;
    const isQuiet = effect === 'may-speak' || (effect === 'preserves' && contract.mayLeave === true);
    return isQuiet ? { ...contract, sparesErrno: true } : contract;
  }

  private deservesSummary(definition: ProjectFunction, { site, seeds, interest }: Request): boolean {
    const { survey } = this;
    const { tokenCount, assignsErrno, words } = definition.mentions;
    if (tokenCount > MAX_SUMMARISED_TOKENS) return false;
    if (seeds.includes('followed') || tokenCount <= TINY_FUNCTION_TOKENS) return true;
    if (survey.mayNeverReturn(definition) || survey.mayWrap(definition)) return true;
    if (interest !== 'none' && (assignsErrno || survey.mayReadCallersErrno(definition))) return true;
    if (words.has('stdout') && survey.mayFinishStream(definition)) return true;
    if (tokenCount > HELPER_TOKENS) return false;
    if (definition.signature.isVariadic || isCloser(definition)) return true;
    const isGivenFlag = site.use === 'discarded' && seeds.some((seed) => typeof seed === 'number');
    return isGivenFlag && callsNoReturn(definition);
  }

  /** What can be said of a function without parsing it. */
  private sketch(definition: ProjectFunction, { interest, depth }: Request): Contract {
    const effect =
      interest === 'none' ? 'unknown' : (depth > 0 ? this.errnoEffect : this.lexicalErrnoEffect)(definition);
    const errno = spoilsErrno(effect) ? 'changes' : effect === 'preserves' ? effect : 'unknown';
    return {
      ...unknownContract(definition.name),
      origin: 'inferred',
      errno,
      mayLeave: this.survey.mayLeave(definition),
    };
  }

  /**
   * A function that calls the library and returns NULL or a negative number is taken to fail that way, with errno set.
   */
  private withCustomaryResult(
    contract: Contract,
    signature: Signature | undefined,
    definitions: readonly ProjectFunction[],
  ): Contract {
    if (contract.errno !== 'changes' || !signature || isVoid(signature.returnType)) return contract;
    if (!definitions.some((definition) => this.survey.maySetErrno(definition))) return contract;
    const returnsNegative = definitions.every(({ mentions }) => mentions.returnsNegative);
    const kind = signature.returnType.pointers > 0 ? 'pointer' : returnsNegative ? 'negative' : undefined;
    return { ...contract, errno: 'sets', result: contract.result ?? (kind && resultOfKind(kind)) };
  }

  private summarise(definition: ProjectFunction, given: readonly Seed[], depth: number): Contract {
    return this.summaryOf(definition, given, depth).contract;
  }

  private summaryOf(definition: ProjectFunction, given: readonly Seed[], depth: number): Summary {
    const seeds = definition.signature.parameters.map((_, index) => given[index]);
    let known = this.summaries.get(definition);
    if (!known) this.summaries.set(definition, (known = new Map<string, Summary>()));
    const [keyAtAnyDepth, key] = [seeds.join(), `${seeds.join()}@${depth}`];
    const settled = known.get(keyAtAnyDepth);
    let summary = settled && settled.height <= depth ? settled : known.get(key);
    const outerHeight = this.heightUsed;
    if (!summary) {
      this.heightUsed = depth === 0 ? Infinity : 0;
      const contract = this.analyse(definition, seeds, depth);
      summary = { contract, seeds, depth, height: this.heightUsed + 1 };
      known.set(summary.height === Infinity ? key : keyAtAnyDepth, summary);
    }
    this.heightUsed = Math.max(outerHeight, summary.height);
    return summary;
  }

  private analyse(definition: ProjectFunction, seeds: readonly Seed[], depth: number): Contract {
    const parsed = definition.parse();
    if ('cause' in parsed || !parsed.isComplete) return unknownContract(definition.name);
    const given = seeds.map((seed, index): Value | undefined => {
      if (seed !== 'followed') return seed === undefined ? undefined : numberValue(Range.exactly(seed));
      return { kind: 'followed', fact: newFact({ kind: 'parameter', key: `p${index}`, index }) };
    });
    const { signature, scope } = definition;
    const interest = this.survey.mayReadCallersErrno(definition) ? 'reads' : 'exits';
    try {
      const contracts = parsed.bodies.map((body) => {
        const options = { contractOf: this.lookup(scope, interest, depth), arguments: given, interest } as const;
        return inferContract(definition, explore(buildGraph(body, signature, scope), options), given);
      });
      return contracts.reduce(agreed);
    } catch (error) {
      if (error instanceof LimitError) return unknownContract(definition.name);
      throw error;
    }
  }
}

/** A short helper that is there to close what it is given. */
function isCloser(definition: ProjectFunction): boolean {
  const { mentions, signature } = definition;
  return (
    mentions.tokenCount <= CLOSER_TOKENS &&
    signature.parameters.length > 0 &&
    callsStated(definition, (contract) => hasRole(contract, 'close'))
  );
}

/** What a closer or a writer does with its handle counts even where the caller knows nothing of that handle. */
function withHandlesFollowed(definition: ProjectFunction, seeds: readonly Seed[]): readonly Seed[] {
  const type = definition.signature.parameters[0]?.type;
  const takesHandle = type?.pointers === 0 ? type.base === 'int' : type?.base === 'FILE' || type?.base === 'DIR';
  return takesHandle && (isCloser(definition) || mayWriteForCaller(definition))
    ? ['followed', ...seeds.slice(1)]
    : seeds;
}

function callsNoReturn({ mentions, scope }: ProjectFunction): boolean {
  return mentions.calls.some(({ name }) => isDeclaredNoReturn(scope.callee(name)));
}

/** Everything that a caller's analysis reads straight from the callee's mentions. */
function profileOf(definition: ProjectFunction): string {
  const { tokenCount, assignsErrno, returnsNegative, words } = definition.mentions;
  const sizes = [TINY_FUNCTION_TOKENS, HELPER_TOKENS, MAX_SUMMARISED_TOKENS].map((limit) => tokenCount > limit);
  return [
    ...sizes,
    assignsErrno,
    handsOverErrno(definition),
    returnsNegative,
    words.has('stdout'),
    words.has('STDIN_FILENO'),
    callsNoReturn(definition),
    isCloser(definition),
    mayWriteForCaller(definition),
    plainlyNeverReturns(definition),
  ].join();
}

function contractKey(contract: Contract): string {
  return JSON.stringify(contract, (_, value: unknown) =>
    value instanceof Range ? value.key : value instanceof Set ? [...(value as Set<Trait>)] : value,
  );
}

function effectOf({ errno, sparesErrno }: Contract): ErrnoEffect {
  if (errno === 'preserves' || errno === 'unknown') return errno;
  return sparesErrno === true ? 'unknown' : 'overwrites';
}
