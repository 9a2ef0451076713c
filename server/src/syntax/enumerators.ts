import { integerValue } from './literals';
import { splitTokens, type Token } from './token';

/** Adds to `values` the enumerators between an enum's braces whose values are plain to see. */
export function readEnumerators(list: readonly Token[], values: Map<string, number>): void {
  let next: number | undefined = 0;
  for (const entry of splitTokens(list, ',')) {
    const [name, equals, ...value] = entry.filter((token) => token.kind !== 'directive');
    if (equals) next = valueOf(value, values);
    // After an `#if` the count depends on the build.
    else if (entry.some((token) => token.kind === 'directive')) next = undefined;
    if (name && next !== undefined) values.set(name.text, next++);
  }
}

function valueOf([first, second, ...rest]: readonly Token[], values: ReadonlyMap<string, number>): number | undefined {
  if (!first || rest.length > 0) return undefined;
  if (!second) return first.kind === 'number' ? integerValue(first.text) : values.get(first.text);
  const magnitude = first.text === '-' ? integerValue(second.text) : undefined;
  return magnitude === undefined ? undefined : -magnitude;
}
