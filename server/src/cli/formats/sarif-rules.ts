import type { ReportingDescriptor } from 'sarif';
import { explainRule } from '../../explain/rules';
import type { Severity } from '../../rules/finding';
import type { Rule } from '../../rules/rule';

export const SARIF_LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const satisfies Record<
  Severity,
  string
>;

/** A rule as a SARIF viewer shows it. The help is the rule's whole page, so it needs no link. */
export function describeRule(rule: Rule): ReportingDescriptor {
  const { what, why, whenToIgnore, cwe, cert } = rule.documentation;
  return {
    id: rule.name,
    shortDescription: { text: `${rule.summary}.` },
    fullDescription: { text: what.split('\n\n', 1).join() },
    help: { text: [what, why, `When to ignore it: ${whenToIgnore}`].join('\n\n'), markdown: explainRule(rule) },
    defaultConfiguration: { enabled: rule.isDefault, level: SARIF_LEVELS[rule.severity] },
    properties: {
      // Spelled as GitHub code scanning reads them.
      tags: [
        'correctness',
        ...cwe.map((id) => `external/cwe/cwe-${String(id).padStart(3, '0')}`),
        ...cert.map((id) => `external/cert/id/${id.toLowerCase()}`),
      ],
    },
  };
}
