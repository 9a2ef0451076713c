import type { Rule } from '../rules/rule';
import { bullets, cBlock, page } from './markdown';

export function explainRule({ name, summary, severity, isDefault, skips, documentation }: Rule): string {
  const { what, why, faulty, repaired, whenToIgnore, cwe, cert } = documentation;
  const references = [
    ...cwe.map((id) => `[CWE-${id}](https://cwe.mitre.org/data/definitions/${id}.html)`),
    ...cert.map((id) => `SEI CERT ${id}`),
  ];
  return page(
    `# ${name}`,
    `${summary}.`,
    `Severity: ${severity}. ${isDefault ? 'On by default.' : `Off by default: add it with \`--extend-select ${name}\`.`}${skips ? ` Not applied to ${skips.map((purpose) => `${purpose}s`).join(' or ')}.` : ''}`,
    section('What it finds', what),
    section('Why it matters', why),
    section('Faulty', cBlock(faulty)),
    section('Repaired', cBlock(repaired)),
    section('When to ignore it', whenToIgnore),
    section('References', bullets(references)),
  );
}

/** `linkOf` gives the address of a rule's page, where there are pages. */
export function listRules(rules: readonly Rule[], linkOf?: (rule: Rule) => string): string {
  const entry = (rule: Rule): string =>
    `${linkOf ? `[\`${rule.name}\`](${linkOf(rule)})` : `\`${rule.name}\``}: ${rule.summary}.`;
  return page(
    '# Rules',
    section('On by default', bullets(rules.filter(({ isDefault }) => isDefault).map(entry))),
    section('Off by default', bullets(rules.filter(({ isDefault }) => !isDefault).map(entry))),
    '`errlint explain RULE` prints what a rule finds and why, with faulty and repaired code.',
  );
}

function section(heading: string, body: string): string | undefined {
  return body === '' ? undefined : `## ${heading}\n\n${body}`;
}
