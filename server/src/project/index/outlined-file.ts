import type { Outline } from '../../syntax/outline';
import { outline } from '../../syntax/outliner';

export interface OutlinedFile {
  readonly path: string;
  /** Changed in place, with the outline's spans, by an edit inside a function's body. */
  text: string;
  readonly outline: Outline;
}

export function outlineFile(path: string, text: string): OutlinedFile {
  return { path, text, outline: outline(text) };
}

/** How many leading folders two paths share. */
export function closeness(first: string, second: string): number {
  let shared = 0;
  for (let at = 0; at < first.length && first[at] === second[at]; at++)
    if (first[at] === '/' || first[at] === '\\') shared++;
  return shared;
}
