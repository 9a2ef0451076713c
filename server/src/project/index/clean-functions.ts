import type { SourceFunction } from './source-function';

/** What a function's findings rest on, besides its own text and the contracts of its callees. */
export interface Dependencies {
  /** The functions whose callers were looked for. */
  readonly searchedNames: Set<string>;
  /** It looked at what other functions call. */
  isWide: boolean;
}

/** How one function's body has changed. */
export interface BodyChange {
  /** The function, and its callers if what they know of it has changed. */
  readonly outdated: ReadonlySet<SourceFunction>;
  /** Its text before and after, and the names that those callers call. */
  readonly texts: readonly string[];
  /** What it calls has changed, or it does something that other functions' findings look for. */
  readonly bearsOnOthers: boolean;
}

/**
 * The functions that gave no finding, and need no second look after an edit elsewhere. The few that gave one are
 * linted again each time, as their fixes follow the style and the names of the code around them.
 */
export class CleanFunctions {
  /** `optionsKey` stands for the rules and settings that it was linted with. */
  private readonly entries = new Map<SourceFunction, Dependencies & { readonly optionsKey: string }>();

  has(definition: SourceFunction, optionsKey: string): boolean {
    return this.entries.get(definition)?.optionsKey === optionsKey;
  }

  add(definition: SourceFunction, optionsKey: string, { searchedNames, isWide }: Dependencies): void {
    this.entries.set(definition, { searchedNames, isWide, optionsKey });
  }

  follow({ outdated, texts, bearsOnOthers }: BodyChange): void {
    for (const definition of outdated) this.entries.delete(definition);
    const isMentioned = (name: string): boolean => texts.some((text) => text.includes(name));
    for (const [other, { isWide, searchedNames }] of this.entries)
      if ((isWide && bearsOnOthers) || (searchedNames.size > 0 && [...searchedNames].some(isMentioned)))
        this.entries.delete(other);
  }
}
