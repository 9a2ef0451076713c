import type { Tree } from './temp-tree';

const PADDING = `/* ${'padding '.repeat(13_000)}*/\n`;

/** A helper whose result must be checked. */
export const helperOf = (name: string): string =>
  `#include <unistd.h>\nint ${name}(const char *p)\n{\n    return chdir(p);\n}\n`;

export const callerOf = (name: string): string => `void call_${name}(const char *p)\n{\n    ${name}(p);\n}\n`;

/** Large enough for two threads and a cache. Each file has one finding, which rests on a helper in a distant file. */
export function largeTree(files = 24): Tree {
  const numbered = (index: number): string => String(index % files).padStart(2, '0');
  return Object.fromEntries(
    Array.from({ length: files }, (_, index) => [
      `f${numbered(index)}.c`,
      helperOf(`enter${numbered(index)}`) + callerOf(`enter${numbered(index + files / 2)}`) + PADDING,
    ]),
  );
}
