import type { Span } from '../text/span';
import { type Condition, conditionOf, truthEverywhere, truthOnPosix, truthOutsideTests } from './condition';
import { opensConditional, readDirective, startsOtherArm } from './directive';
import { Lexer } from './lexer';
import type { Switches } from './switches';
import type { Token } from './token';

/** The builds that an arm can be left out of: every one, those for POSIX, and those that are not self-tests. */
const BUILDS: Readonly<Record<Build, (condition: Condition, switches?: Switches) => boolean | undefined>> = {
  any: truthEverywhere,
  posix: truthOnPosix,
  product: truthOutsideTests,
};

type Build = 'any' | 'posix' | 'product';

interface Frame<Mark> {
  readonly mark: Mark;
  /** The builds that leave this arm out. */
  readonly excluded: Set<Build>;
  /** The builds that leave all later arms out, as an earlier one is taken there. */
  readonly decided: Set<Build>;
}

/** Follows `#if` nesting through a file. A mark is whatever the reader wants to recall at the next arm. */
export class ConditionalStack<Mark> {
  private readonly frames: Frame<Mark>[] = [];
  /** No compiler sees this arm: `#if 0`, or C++ only. */
  isDead = false;

  constructor(private readonly switches?: Switches) {}

  get depth(): number {
    return this.frames.length;
  }

  /** The mark that was given at the innermost open `#if`. */
  get mark(): Mark | undefined {
    return this.frames.at(-1)?.mark;
  }

  isExcludedFrom(build: Build): boolean {
    return this.frames.at(-1)?.excluded.has(build) ?? false;
  }

  skipOtherArms(): void {
    this.frames.at(-1)?.decided.add('any');
  }

  follow(name: string, directive: Token, mark: Mark): void {
    const opens = opensConditional(name);
    if (opens) this.frames.push({ mark, excluded: new Set(), decided: new Set(this.frames.at(-1)?.excluded) });
    if (opens || startsOtherArm(name)) this.enterArm(conditionOf(directive));
    else if (name === 'endif') this.frames.pop();
    this.isDead = this.isExcludedFrom('any');
  }

  private enterArm(condition: Condition): void {
    const frame = this.frames.at(-1);
    if (!frame) return;
    frame.excluded.clear();
    for (const build of ['any', 'posix', 'product'] as const) {
      const truth = BUILDS[build](condition, this.switches);
      if (truth === false || frame.decided.has(build)) frame.excluded.add(build);
      if (truth === true) frame.decided.add(build);
    }
  }
}

/** Whether an `#if` that opens in `body` keeps the code at `offset` out of the product, as `#ifdef DEBUG` does. */
export function isInSelfTestArm(text: string, body: Span, offset: number, switches: Switches): boolean {
  return conditionalsAt(text, body, offset, switches).isExcludedFrom('product');
}

/** Whether an `#if` that opens in `body` encloses the code at `offset`. */
export function isUnderDirective(text: string, body: Span, offset: number): boolean {
  return conditionalsAt(text, body, offset).depth > 0;
}

function conditionalsAt(text: string, body: Span, offset: number, switches?: Switches): ConditionalStack<undefined> {
  const conditionals = new ConditionalStack<undefined>(switches);
  const lexer = new Lexer(text, body.start, body.end);
  for (let token = lexer.nextBraceOrDirective(); token && token.start < offset; token = lexer.nextBraceOrDirective())
    if (token.kind === 'directive') conditionals.follow(readDirective(token).name, token, undefined);
  return conditionals;
}
