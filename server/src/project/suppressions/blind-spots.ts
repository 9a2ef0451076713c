import type { SkippedFunction } from '../../rules/finding';
import { ConditionalStack } from '../../syntax/conditional-stack';
import { readDirective } from '../../syntax/directive';
import { Lexer, tokenize } from '../../syntax/lexer';
import type { FunctionOutline } from '../../syntax/outline';
import { variantsOf } from '../../syntax/variants';
import { type Span, spanContains } from '../../text/span';
import type { OutlinedFile } from '../index/outlined-file';

/** The parts of a file where the lack of a finding proves nothing. */
export function blindSpots(file: OutlinedFile, skipped: readonly SkippedFunction[]): Span[] {
  const { text, outline } = file;
  return [
    ...skippedAndCallers(file, skipped),
    ...deadArms(text),
    ...outline.functions.flatMap(({ body }) => tokensInNoVariant(text, body)),
  ];
}

/** A skipped function has no summary, which can take findings away from its callers too. */
function skippedAndCallers({ text, outline }: OutlinedFile, skipped: readonly SkippedFunction[]): FunctionOutline[] {
  const blind = new Set(outline.functions.filter((each) => skipped.some((name) => spanContains(each, name))));
  if (blind.size === 0) return [];
  const wordsOf = new Map(
    outline.functions.map((each) => [
      each,
      new Set(tokenize(text, each.body.start, each.body.end).map((token) => token.text)),
    ]),
  );
  // The loop also visits what it adds.
  for (const { name } of blind) {
    for (const [caller, words] of wordsOf) if (words.has(name)) blind.add(caller);
  }
  return [...blind];
}

function deadArms(text: string): Span[] {
  const arms: Span[] = [];
  const conditionals = new ConditionalStack<undefined>();
  const lexer = new Lexer(text);
  let start = 0;
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.kind !== 'directive') continue;
    if (conditionals.isDead) arms.push({ start, end: token.start });
    conditionals.follow(readDirective(token).name, token, undefined);
    start = token.end;
  }
  return arms;
}

/** A function with very many `#if` arms has some that go unread. */
function tokensInNoVariant(text: string, body: Span): Span[] {
  if (!text.slice(body.start, body.end).includes('#')) return [];
  const tokens = tokenize(text, body.start, body.end);
  const read = new Set(variantsOf(tokens).flat());
  return tokens.filter((token) => token.kind !== 'directive' && !read.has(token));
}
