import type { CallSite } from '../../flow/graph/instructions';
import type { ErrnoEvent } from '../../flow/trace';
import type { Node } from '../../syntax/ast';
import type { Span } from '../../text/span';
import type { RelatedLocation } from '../finding';

const MAX_QUOTED_LENGTH = 40;

/** Where a node is, or the name of the macro that it is hidden in. */
export function spanOf(node: Node): Span {
  const { macro } = node;
  if (node.isSpelled || !macro) return { start: node.start, end: node.end };
  return { start: macro.start, end: macro.start + macro.name.length };
}

export function calleeSpan({ node }: CallSite): Span {
  return spanOf(node.callee);
}

/** The call as the user knows it: `` `fopen` ``, or `` `fopen` in `OPEN` ``. */
export function nameOf({ name = 'the call', node }: CallSite): string {
  const { macro, isSpelled } = node.callee;
  return isSpelled || !macro ? `\`${name}\`` : `\`${name}\` in \`${macro.name}\``;
}

/** The source of a node in backticks, or `fallback` if it is long or hidden in a macro. */
export function quote(text: string, node: Node | undefined, fallback: string): string {
  const source = node?.isSpelled ? text.slice(node.start, node.end) : '';
  return source === '' || source.length > MAX_QUOTED_LENGTH || /[\r\n`]/.test(source) ? fallback : `\`${source}\``;
}

/** What the user calls a call's result. */
export function resultName(text: string, site: CallSite, fallback = 'the result'): string {
  const { holder } = site;
  if (!holder || holder.root.storage === 'temporary' || !holder.node.isSpelled) return fallback;
  return holder.parent ? quote(text, holder.node, fallback) : `\`${holder.root.name}\``;
}

export function atCall(site: CallSite, message: string): RelatedLocation {
  return { ...calleeSpan(site), message };
}

export function atNode(node: Node, message: string): RelatedLocation {
  return { ...spanOf(node), message };
}

/** A function that reads errno is pointed at by its name; any other read, by itself. */
export function readSpan({ node, reader }: ErrnoEvent): Span {
  return reader?.node === node ? calleeSpan(reader) : spanOf(node);
}
