import { closingIndex, splitTokens, type Token } from '../../syntax/token';
import type { Span } from '../../text/span';
import type { FunctionView } from './function-view';

export interface WrittenArgument extends Span {
  readonly text: string;
  readonly tokens: readonly Token[];
}

/** A call as it stands in the text, be it of a function or a macro. */
export interface WrittenCall extends Span {
  readonly name: Token;
  readonly arguments: readonly WrittenArgument[];
}

/** The call that fills the span, but for a `return` or `(void)` before it and a semicolon after it. */
export function writtenCall(view: FunctionView, span: Span): WrittenCall | undefined {
  const all = view.tokensIn(span);
  const prefix = all[0]?.text === 'return' ? 1 : all[0]?.text === '(' && all[1]?.text === 'void' ? 3 : 0;
  const tokens = all.slice(prefix, all.at(-1)?.text === ';' ? -1 : undefined);
  const [name, open] = tokens;
  const close = tokens.at(-1);
  if (name?.kind !== 'word' || open?.text !== '(' || !close || closingIndex(tokens, 1) !== tokens.length - 1)
    return undefined;
  if (view.hasDirective(span)) return undefined;
  const values = splitTokens(tokens.slice(2, -1), ',').flatMap((part) => {
    const [first, last] = [part[0], part.at(-1)];
    const place = first && last && { start: first.start, end: last.end };
    return place ? [{ ...place, text: view.textOf(place), tokens: part }] : [];
  });
  return { start: name.start, end: close.end, name, arguments: values };
}

/** The source between the quotes, if the argument is one plain string literal. */
export function literalBody(argument: WrittenArgument | undefined): string | undefined {
  return argument?.tokens.length === 1 && argument.text.startsWith('"') ? argument.text.slice(1, -1) : undefined;
}

export function isErrnoText(argument: WrittenArgument | undefined): boolean {
  return argument?.tokens.map(({ text }) => text).join('') === 'strerror(errno)';
}
