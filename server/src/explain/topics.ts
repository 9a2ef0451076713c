import { ERRNO_NAMES } from '../contracts/errno-names';
import { libraryContract, libraryFunctionNames } from '../contracts/library';
import { RULES } from '../rules/registry';
import { explainContract } from './contracts';
import { explainErrnoName, explainErrnoNumber, type LocalErrors } from './errors';
import { explainRule } from './rules';

/** The page of a rule, a library function, or an error by name or number. A number may be negated, as kernels do. */
export function explainTopic(topic: string, local: LocalErrors): string | undefined {
  if (/^-?\d{1,9}$/.test(topic)) return explainErrnoNumber(Math.abs(Number(topic)), local);
  const rule = RULES.find(({ name }) => name === topic);
  if (rule) return explainRule(rule);
  const contract = libraryContract(topic);
  return contract ? explainContract(contract) : explainErrnoName(topic);
}

export function topicNames(): string[] {
  return [...RULES.map(({ name }) => name), ...ERRNO_NAMES.keys(), ...libraryFunctionNames()];
}
