const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', a: '\x07', b: '\b', f: '\f', v: '\v' };
const ESCAPE = /\\(?:x([\da-fA-F]{1,4})|([0-7]{1,3})|(\r\n|[^]))/g;
const INTEGER = /^(0[xX][\da-fA-F]+|0[bB][01]+|\d+)[uUlLzZ]*$/;

/** The characters that a string or character literal stands for. */
export function stringValue(literal: string): string {
  return literal.slice(1, -1).replace(ESCAPE, (_, hex?: string, octal?: string, other: string = '') => {
    if (hex !== undefined) return String.fromCharCode(parseInt(hex, 16));
    if (octal !== undefined) return String.fromCharCode(parseInt(octal, 8));
    return /^[\r\n]/.test(other) ? '' : (ESCAPES[other] ?? other);
  });
}

/** The value of an integer or character literal; undefined for a floating one or one too large to hold exactly. */
export function integerValue(literal: string): number | undefined {
  if (literal.startsWith("'")) {
    const characters = stringValue(literal);
    return characters.length === 1 ? characters.charCodeAt(0) : undefined;
  }
  const digits = INTEGER.exec(literal.replaceAll("'", ''))?.[1];
  if (digits === undefined) return undefined;
  const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return Number.isSafeInteger(value) ? value : undefined;
}
