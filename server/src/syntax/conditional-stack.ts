import { conditionOf, truthEverywhere, truthOnPosix } from './condition';
import { opensConditional, startsOtherArm } from './directive';
import type { Token } from './token';

interface Frame<Mark> {
  readonly mark: Mark;
  isDead: boolean;
  isForeign: boolean;
  /** An earlier arm is always taken, so the later ones never are. */
  restIsDead: boolean;
  restIsForeign: boolean;
}

/** Follows `#if` nesting through a file. A mark is whatever the reader wants to recall at the next arm. */
export class ConditionalStack<Mark> {
  private readonly frames: Frame<Mark>[] = [];

  /** No compiler sees this arm: `#if 0`, or C++ only. */
  get isDead(): boolean {
    return this.frames.at(-1)?.isDead ?? false;
  }

  /** Only compilers for platforms other than POSIX see this arm. */
  get isForeign(): boolean {
    return this.frames.at(-1)?.isForeign ?? false;
  }

  get depth(): number {
    return this.frames.length;
  }

  /** The mark that was given at the innermost open `#if`. */
  get mark(): Mark | undefined {
    return this.frames.at(-1)?.mark;
  }

  skipOtherArms(): void {
    const frame = this.frames.at(-1);
    if (frame) frame.restIsDead = true;
  }

  follow(name: string, directive: Token, mark: Mark): void {
    if (name === 'endif') this.frames.pop();
    else if (opensConditional(name)) {
      this.frames.push({
        mark,
        isDead: false,
        isForeign: false,
        restIsDead: this.isDead,
        restIsForeign: this.isForeign,
      });
      this.enterArm(directive);
    } else if (startsOtherArm(name)) this.enterArm(directive);
  }

  private enterArm(directive: Token): void {
    const frame = this.frames.at(-1);
    if (!frame) return;
    const condition = conditionOf(directive);
    const [everywhere, onPosix] = [truthEverywhere(condition), truthOnPosix(condition)];
    frame.isDead = frame.restIsDead || everywhere === false;
    frame.isForeign = frame.restIsForeign || onPosix === false;
    frame.restIsDead ||= everywhere === true;
    frame.restIsForeign ||= onPosix === true;
  }
}
