import type { ErrnoVerdict } from '../flow/errno-state';
import type { CallSite } from '../flow/graph/instructions';
import { type ErrnoCandidate, hasFailed } from '../flow/values';
import { bullets, page } from './markdown';

/** More sources than this would push the code off the screen. */
const MAX_SOURCES_IN_LABEL = 2;

type CallNamer = (site: CallSite) => string;

/** One thing that errno may hold, in a few words and in full. */
interface Wording {
  /** Undefined where there is nothing to tell in so few words. */
  readonly brief: string | undefined;
  /** Completes "errno holds". */
  readonly full: string;
}

/** Which call's error a read of errno gets, given the verdict of each path to it. */
export function explainErrnoSources(verdicts: readonly ErrnoVerdict[], lineOf: (offset: number) => number): string {
  const call: CallNamer = ({ name, node }) =>
    `${name === undefined ? 'the call' : `\`${name}\``} on line ${lineOf(node.start)}`;
  const sources = [...new Set(verdicts.map((verdict) => wordingOf(verdict, call).full))];
  return sources.length === 1
    ? page(`**errno here** holds ${sources.join()}.`)
    : page('**errno here** holds, depending on the path:', bullets(sources));
}

/** The same in a few plain words, or undefined if no path has a source to name. */
export function labelErrnoSources(verdicts: readonly ErrnoVerdict[]): string | undefined {
  const briefs = new Set(verdicts.map((verdict) => wordingOf(verdict, ({ name }) => name ?? 'a call').brief));
  const named = [...briefs].filter((brief) => brief !== undefined);
  if (named.length === 0) return undefined;
  const shown = named.slice(0, MAX_SOURCES_IN_LABEL);
  return [...shown, ...(shown.length < briefs.size ? ['…'] : [])].join(' | ');
}

function wordingOf(verdict: ErrnoVerdict, call: CallNamer): Wording {
  switch (verdict.kind) {
    case 'failure':
      return failureWording(verdict.cause, call);
    case 'overwritten': {
      const lost = verdict.cause ? `the error of ${call(verdict.cause.site)}` : 'the earlier value';
      return {
        brief: `overwritten by ${call(verdict.by)}`,
        full: `whatever ${call(verdict.by)} left in it, which may have overwritten ${lost}`,
      };
    }
    case 'no-failure':
      return {
        brief: 'no known failure',
        full: `no sure error: ${call(verdict.cause.site)} is not known to have failed`,
      };
    case 'inherited':
      return { brief: 'from the caller', full: 'what it held when this function was called' };
    case 'assigned':
      return { brief: 'assigned', full: 'the value that this function assigned to it' };
    case 'unknown':
      return { brief: undefined, full: 'a value that errlint cannot trace to one call' };
  }
}

function failureWording({ site, contract, fact, wasCleared }: ErrnoCandidate, call: CallNamer): Wording {
  const name = call(site);
  if (contract.errno === 'unset' || contract.errno === 'preserves')
    return { brief: `not set by ${name}`, full: `an unrelated value: ${name} failed, but does not set errno` };
  if (contract.errno === 'unknown' || contract.errno === 'changes')
    return { brief: `left by ${name}`, full: `whatever ${name} left in it when it failed` };
  if (contract.errno === 'signals' && !wasCleared)
    return {
      brief: `from ${name}, or older`,
      full: `the error of ${name}, or an older one: errno was not set to 0 before the call`,
    };
  const isSure = contract.errno === 'sets' && hasFailed(fact);
  return { brief: `from ${name}`, full: `the error of ${name}${isSure ? '' : ', or 0 if there was none'}` };
}
