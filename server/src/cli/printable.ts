/** What could move the cursor, recolour the terminal, forge a line of the report or reorder text on screen. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

function hex(character: string, digits: number): string {
  return character.charCodeAt(0).toString(16).padStart(digits, '0');
}

/** One line that is safe to show, whatever file or file name the text came from. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) =>
    character <= '\xff' ? `\\x${hex(character, 2)}` : `\\u${hex(character, 4)}`,
  );
}

/** JSON that is safe to show too: JSON.stringify escapes only the first 32 controls. */
export function printableJson(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  return json.replace(UNPRINTABLE, (character) => (character === '\n' ? character : `\\u${hex(character, 4)}`));
}
