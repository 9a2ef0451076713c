import { shiftContinuations } from './lines';
import type { Style } from './style';

/** A statement to be written: a simple one with its semicolon, or an `if`. */
export type Code = string | { readonly test: string; readonly body: readonly Code[] };

export function callCode(style: Style, name: string, ...values: string[]): string {
  return `${name}${style.callGap}(${values.join(', ')})`;
}

/** The lines of the statements, indented relative to the first. */
export function layOut(style: Style, codes: readonly Code[]): string[] {
  return codes.flatMap((code) => {
    if (typeof code === 'string') return [code];
    const opening = `if${style.keywordGap}(`;
    const head = `${opening}${shiftContinuations(code.test, opening.length)})`;
    const body = layOut(style, code.body).map((line) => style.indent + line);
    if (body.length === 1 && !style.bracesSingleStatements) return [head, ...body];
    if (style.braces === 'attached') return [`${head} {`, ...body, '}'];
    const margin = style.braces === 'indented' ? style.indent : '';
    return [head, ...['{', ...body, '}'].map((line) => margin + line)];
  });
}

/** For a line that holds several statements. The braces keep what follows from looking guarded. */
export function layOutInline(style: Style, codes: readonly Code[]): string {
  return codes
    .map((code) =>
      typeof code === 'string' ? code : `if${style.keywordGap}(${code.test}) { ${layOutInline(style, code.body)} }`,
    )
    .join(' ');
}
