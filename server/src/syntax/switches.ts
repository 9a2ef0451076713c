import type { Directive } from './directive';
import type { Token } from './token';

const COMMENTED_OUT = /\/[*/][ \t]*#[ \t]*define[ \t]+(\w+)[ \t]*(?:1|"[^"\r\n]*")?[ \t]*(?:\*\/|$)/gm;
/** A name, and then nothing or one digit. */
const OPERANDS = /[ \t]*(\w+)(?:[ \t]+(\d))?[ \t]*(?:$|\/[*/]|(.))/my;

/** The macros that a file itself turns on or off, so that only an edit to it builds the other arm of their `#if`. */
export class Switches {
  private readonly settings = new Map<string, boolean>();
  /** The name in the directive before, if that was an `#ifndef` outside all others. */
  private defaulted: string | undefined;

  constructor(text: string) {
    for (const [, name = ''] of text.matchAll(COMMENTED_OUT)) this.settings.set(name, false);
  }

  truthOf(name: string): boolean | undefined {
    return this.settings.get(name);
  }

  /** To be given each live directive in turn, with whether an `#if` other than an include guard encloses it. */
  follow({ text }: Token, { name: kind, operandStart }: Directive, isConditional: boolean): void {
    const { defaulted } = this;
    this.defaulted = undefined;
    if (kind !== 'define' && kind !== 'undef' && kind !== 'ifndef') return;
    OPERANDS.lastIndex = operandStart;
    const [, name = '', digit, more] = OPERANDS.exec(text) ?? [];
    if (kind === 'ifndef') {
      if (!isConditional) this.defaulted = name;
      return;
    }
    const isOn = kind === 'define' && digit !== '0';
    // A default of 0 stands in for what a build script has not found, and is often replaced.
    const holds = !isConditional || (name === defaulted && isOn);
    if (holds && more === undefined) this.settings.set(name, isOn);
    else this.settings.delete(name);
  }
}
