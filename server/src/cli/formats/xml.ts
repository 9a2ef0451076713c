import { printable } from '../printable';

export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children?: readonly XmlElement[];
  /** Lines of text, in place of children. */
  readonly text?: readonly string[];
}

export function xmlDocument(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${serialize(root, '')}`;
}

function serialize({ name, attributes, children = [], text }: XmlElement, indent: string): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(String(value))}"`);
  const opening = `${indent}<${name}${pairs.join('')}`;
  if (text) return `${opening}>${text.map(escape).join('\n')}</${name}>\n`;
  if (children.length === 0) return `${opening}/>\n`;
  return `${opening}>\n${children.map((child) => serialize(child, `${indent}  `)).join('')}${indent}</${name}>\n`;
}

/** XML 1.0 cannot hold most controls, U+FFFE or U+FFFF even as references, so those are spelled out. */
function escape(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;');
}
