// Callers in JavaScript have no compiler to stop them, and a misspelt option must not pass for a clean run.
import { nearestName } from '../project/nearest-name';
import { ruleNameMistake } from '../project/rule-selection';
import { RULES } from '../rules/registry';
import type { Options, TextOptions } from './errlint';

/** Throws a TypeError that says what is wrong with the value of that name. */
type Check = (name: string, value: unknown) => void;

export const FILE_OPTIONS: Readonly<Record<keyof Options, Check>> = {
  cwd: checkPath,
  config: checkPath,
  baseline: (name, value) => {
    if (value !== false) checkPath(name, value);
  },
  select: checkRuleNames,
  extendSelect: checkRuleNames,
  ignore: checkRuleNames,
};

export const TEXT_OPTIONS: Readonly<Record<keyof TextOptions, Check>> = { ...FILE_OPTIONS, path: checkPath };

export function checkOptions(options: unknown, known: Readonly<Record<string, Check>>): void {
  if (typeof options !== 'object' || options === null) throw new TypeError('options must be an object');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(known, name)) {
      const names = Object.keys(known);
      const nearest = nearestName(name, names);
      const advice = nearest === undefined ? `the options are ${names.join(', ')}` : `did you mean '${nearest}'?`;
      throw new TypeError(`unknown option '${name}'; ${advice}`);
    }
    if (value !== undefined) known[name]?.(name, value);
  }
}

export function checkString(name: string, value: unknown): void {
  if (typeof value !== 'string') throw new TypeError(`${name} must be a string`);
}

export function checkStrings(name: string, value: unknown): asserts value is readonly string[] {
  if (!Array.isArray(value) || !value.every((item) => typeof item === 'string')) {
    throw new TypeError(`${name} must be an array of strings`);
  }
}

function checkPath(name: string, value: unknown): void {
  if (typeof value !== 'string' || value === '') throw new TypeError(`${name} must be a path`);
}

function checkRuleNames(name: string, value: unknown): void {
  checkStrings(name, value);
  for (const rule of value) {
    const mistake = ruleNameMistake(rule, RULES);
    if (mistake !== undefined) throw new TypeError(`${name}: ${mistake}`);
  }
}
