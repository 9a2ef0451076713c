// The one declaration of the editor's settings. A test holds the extension's manifest to it.
// Released names may be added to, but never renamed or removed.
import { parseSettings } from '../project/configuration/parse';
import type { Levels } from '../project/configuration/schema';

export const SETTINGS_SECTION = 'errlint';

interface Setting<Value> {
  readonly default: Value;
  readonly description: string;
  /** What is wrong with a value, if anything. */
  readonly mistakeIn: (value: unknown) => string | undefined;
}

function flag(byDefault: boolean, description: string): Setting<boolean> {
  const mistakeIn = (value: unknown): string | undefined =>
    typeof value === 'boolean' ? undefined : 'expected true or false';
  return { default: byDefault, description, mistakeIn };
}

function levels(description: string): Setting<Levels> {
  const mistakeIn = (value: unknown): string | undefined => {
    const parsed = parseSettings(JSON.stringify({ rules: value }));
    return Array.isArray(parsed) ? parsed[0]?.message : undefined;
  };
  return { default: {}, description, mistakeIn };
}

export const SETTINGS = {
  enable: flag(true, 'Lint C files.'),
  rules: levels(
    "Levels that override the project's `.errlint.json` in this editor, by rule name or `all`. The project decides the rest.",
  ),
  'hover.enable': flag(true, "Show how a function fails, and which call's error `errno` holds, on hover."),
  'inlayHints.errnoSource': flag(false, "Show which call's error `errno` holds, beside each read of it."),
};

export type EditorSettings = { readonly [Name in keyof typeof SETTINGS]: (typeof SETTINGS)[Name]['default'] };

/** Reads the `errlint` section as a client sent it. A faulty setting is reported, and keeps its default. */
export function readEditorSettings(section: unknown, onMistake: (message: string) => void): EditorSettings {
  const entries = Object.entries(SETTINGS).map(([name, setting]) => {
    const value = memberOf(section, name) ?? name.split('.').reduce(memberOf, section);
    // Lua cannot tell an empty object from an empty array.
    const isUnset = value === undefined || (Array.isArray(value) && value.length === 0);
    const mistake = isUnset ? undefined : setting.mistakeIn(value);
    if (mistake !== undefined) onMistake(`errlint cannot use the setting ${SETTINGS_SECTION}.${name}: ${mistake}`);
    return [name, isUnset || mistake !== undefined ? setting.default : value];
  });
  return Object.fromEntries(entries) as EditorSettings;
}

/** Undefined if the member is missing or null, or if `value` is no object. */
export function memberOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null
    ? ((value as Record<string, unknown>)[name] ?? undefined)
    : undefined;
}
