import { describeError, hasErrorCode } from '../project/file-errors';
import { printable } from './printable';
import type { Terminal } from './terminal';

export type Delivery = 'delivered' | 'unwanted' | 'failed';

/** A reader that has seen enough, as `head` does, closes the pipe. That is no failure. */
export async function print(text: string | Uint8Array, terminal: Terminal): Promise<Delivery> {
  try {
    if (text.length > 0) await terminal.stdout.write(text);
    return 'delivered';
  } catch (error) {
    if (hasErrorCode(error, 'EPIPE')) return 'unwanted';
    complain([`cannot write to stdout: ${describeError(error)}`], terminal);
    return 'failed';
  }
}

export function complain(messages: readonly string[], terminal: Terminal): void {
  if (messages.length > 0) terminal.stderr.write(messages.map((line) => `errlint: ${printable(line)}\n`).join(''));
}
