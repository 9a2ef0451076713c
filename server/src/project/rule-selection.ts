import { nearestName } from './nearest-name';

export const ALL_RULES = 'all';

export interface SelectableRule {
  readonly name: string;
  readonly isDefault: boolean;
}

export interface RuleSelection {
  /** Replaces the default rules. */
  readonly select?: readonly string[];
  readonly extendSelect?: readonly string[];
  /** Wins over both of the others. */
  readonly ignore?: readonly string[];
}

/** What is wrong with a name in a selection, if anything. */
export function ruleNameMistake(name: string, rules: readonly SelectableRule[]): string | undefined {
  const names = rules.map((rule) => rule.name);
  if (name === ALL_RULES || names.includes(name)) return undefined;
  const nearest = nearestName(name, [...names, ALL_RULES]);
  const advice = nearest === undefined ? `the rules are ${names.join(', ')}` : `did you mean '${nearest}'?`;
  return `unknown rule '${name}'; ${advice}`;
}

export function selectRules(selection: RuleSelection, rules: readonly SelectableRule[]): ReadonlySet<string> {
  const isSelected = ({ name, isDefault }: SelectableRule): boolean => {
    const isIn = (names: readonly string[] = []): boolean => names.includes(name) || names.includes(ALL_RULES);
    const isInBase = selection.select === undefined ? isDefault : isIn(selection.select);
    return (isInBase || isIn(selection.extendSelect)) && !isIn(selection.ignore);
  };
  return new Set(rules.filter(isSelected).map((rule) => rule.name));
}
