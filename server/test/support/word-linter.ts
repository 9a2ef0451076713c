import type { Linter } from '../../src/project/lint-paths';
import type { Finding, SkippedFunction } from '../../src/rules/finding';

/** Each word is a rule, whose fix is the word that follows it here. */
const WORDS = {
  typo: { fixedAs: 'tidy', safe: true, severity: 'info', isDefault: true },
  risky: { fixedAs: 'typo', safe: false, severity: 'warning', isDefault: true },
  fussy: { fixedAs: 'fussy!', safe: true, severity: 'error', isDefault: false },
  fragile: { fixedAs: 'skip:syntax', safe: true, severity: 'error', isDefault: false },
} as const;

export const WORD_RULES = Object.entries(WORDS).map(([name, { isDefault }]) => ({
  name,
  isDefault,
  summary: `Finds "${name}"`,
}));

/** A linter of words instead of C, for testing what surrounds the engine. It skips `skip:CAUSE` and throws on `crash`. */
export const wordLinter: Linter = {
  fileChanged: () => undefined,
  lint(_path, text, { rules }) {
    if (text.includes('crash')) throw new Error('the engine crashed');
    const findings: Finding[] = [];
    const skipped: SkippedFunction[] = [];
    for (const { 0: word, 1: cause, index: start } of text.matchAll(/skip:([\w-]+)|\w+/g)) {
      const span = { start, end: start + word.length };
      if (cause) skipped.push({ ...span, name: 'f', cause: cause as SkippedFunction['cause'], reason: 'the reason' });
      if (!rules.has(word)) continue;
      const { fixedAs, safe, severity } = WORDS[word as keyof typeof WORDS];
      const fixes = [{ title: `Write ${fixedAs}`, safe, edits: [{ ...span, text: fixedAs }] }];
      findings.push({ ...span, rule: word, severity, message: 'found', function: 'f', related: [], fixes });
    }
    return { findings, skipped, functions: 1 };
  },
};
