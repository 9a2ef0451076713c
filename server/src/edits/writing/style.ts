import type { FunctionOutline } from '../../syntax/outline';
import { indentAt, lineBreakAt } from './lines';

/** How the author writes C. */
export interface Style {
  readonly lineBreak: string;
  /** One level of indentation. */
  readonly indent: string;
  /** Where the brace of an `if` goes. `indented` is GNU's way. */
  readonly braces: 'attached' | 'own-line' | 'indented';
  readonly bracesSingleStatements: boolean;
  /** What stands between `if` and its parenthesis. */
  readonly keywordGap: string;
  /** What stands between a function's name and its arguments. */
  readonly callGap: string;
  readonly spellsNull: boolean;
  /** The test of a call that returns 0 or -1. */
  readonly statusTest: '< 0' | '== -1' | '!= 0';
  /** The test of a call that returns a descriptor, a count or -1. */
  readonly negativeTest: '< 0' | '== -1';
}

/** Habits are read this far on each side of the function, so that the cost does not grow with the file. */
const SAMPLE_REACH = 12_000;
const COMMENT_OR_STRING = /\/\*[^]*?\*\/|\/\/.*|"(?:\\.|[^"\\\n])*"/g;

export function styleAround(text: string, source: FunctionOutline): Style {
  const sample = text
    .slice(Math.max(0, source.start - SAMPLE_REACH), source.start + 2 * SAMPLE_REACH)
    .replace(COMMENT_OR_STRING, '')
    .replace(/\r\n?/g, '\n');
  /** The habit whose pattern is met most often; the first if there is a tie. */
  const commonest = <Habit>(first: [Habit, RegExp], ...others: [Habit, RegExp][]): Habit =>
    [first, ...others]
      .map(([habit, pattern]) => ({ habit, count: sample.match(pattern)?.length ?? 0 }))
      .reduce((best, other) => (other.count > best.count ? other : best)).habit;
  return {
    lineBreak: lineBreakAt(text, source.body.start),
    indent: indentUnit(text, source),
    braces: commonest<Style['braces']>(
      ['attached', /^[ \t]+(?:if|for|while)\b.*\{ *$/gm],
      ['own-line', /^([ \t]+)(?:if|for|while)\b.*\n\1\{/gm],
      ['indented', /^([ \t]+)(?:if|for|while)\b.*\n\1[ \t]+\{/gm],
    ),
    bracesSingleStatements: commonest(
      [false, /\bif ?\(.*\)\s*[^\s{&|].*; *$/gm],
      [true, /\bif ?\(.*\)\s*\{\s*[^\n;]*;\s*\}(?!\s*else)/g],
    ),
    keywordGap: commonest([' ', /\b(?:if|for|while) \(/g], ['', /\b(?:if|for|while)\(/g]),
    callGap: commonest(
      ['', /\b(?!(?:if|for|while|switch|return|sizeof)\b)[a-z_]\w*\(/g],
      [' ', /\b(?!(?:if|for|while|switch|return|sizeof)\b)[a-z_]\w* \(/g],
    ),
    spellsNull: commonest([true, /== ?NULL\b|\bNULL ?==/g], [false, /\bif ?\(![\w>.-]+\)/g]),
    statusTest: commonest<Style['statusTest']>(['!= 0', /\) != 0\)/g], ['< 0', /\) < 0\)/g], ['== -1', /\) == -1\)/g]),
    negativeTest: commonest<Style['negativeTest']>(['< 0', / < 0\)/g], ['== -1', / == -1\)/g]),
  };
}

/** The commonest step inwards after an opening brace, so that one stray line does not set the habit. */
function indentUnit(text: string, { body }: FunctionOutline): string {
  const outer = indentAt(text, body.end - 1);
  const code = outer + text.slice(body.start, body.end).replace(/\r\n?/g, '\n');
  const steps = [...code.matchAll(/^([ \t]*)(?:\S.*)?\{ *\n(?=\1([ \t]+)(?!\w+:)[\w(])/gm)].map(([, , step]) => step);
  const count = (step: string | undefined): number => steps.filter((other) => other === step).length;
  const [commonest] = [...new Set(steps)].sort((a, b) => count(b) - count(a));
  const first = /\n([ \t]+)(?!\w+:)[\w(]/.exec(code)?.[1] ?? '';
  const firstStep = first.length > outer.length ? first.slice(outer.length) : '    ';
  return commonest !== undefined && count(commonest) > count(firstStep) ? commonest : firstStep;
}
