/** Joins the blocks that are present into a page. */
export function page(...blocks: readonly (string | undefined)[]): string {
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

export function bullets(items: readonly (string | undefined)[]): string {
  return items.flatMap((item) => (item ? [`- ${item}`] : [])).join('\n');
}

export function cBlock(source: string): string {
  return `\`\`\`c\n${source}\n\`\`\``;
}

export function sentence(phrase: string): string {
  return `${phrase.charAt(0).toUpperCase()}${phrase.slice(1)}.`;
}
