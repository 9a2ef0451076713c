import { fstatSync, writeFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { isatty } from 'node:tty';

const STDIN = 0;
const STDOUT = 1;
const STDERR = 2;

/** All that the command line uses of its process. */
export interface Terminal {
  readonly env: Readonly<Record<string, string | undefined>>;
  cwd(): string;
  readStdin(): Promise<Uint8Array>;
  /** `write` rejects if the text did not arrive whole. */
  readonly stdout: { readonly isTerminal: boolean; write(text: string | Uint8Array): Promise<void> };
  /** A failure here has nowhere to be reported. */
  readonly stderr: { readonly isTerminal: boolean; write(text: string): void };
}

export function processTerminal(): Terminal {
  return {
    env: process.env,
    cwd: () => process.cwd(),
    readStdin,
    stdout: { isTerminal: isatty(STDOUT), write: writeStdout },
    stderr: { isTerminal: isatty(STDERR), write: writeStderr },
  };
}

async function readStdin(): Promise<Uint8Array> {
  // process.stdin takes a folder for empty input, which would pass for a clean file.
  if (fstatSync(STDIN).isDirectory()) throw new Error('it is a folder');
  return buffer(process.stdin);
}

async function writeStdout(text: string | Uint8Array): Promise<void> {
  // process.stdout takes a short write to a file for success, so a full disk would cut the report unnoticed.
  if (fstatSync(STDOUT).isFile()) writeFileSync(STDOUT, text);
  else await writeStream(process.stdout, text);
}

function writeStderr(text: string): void {
  // A failure is emitted as an event, which ends the process if nobody listens.
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(text);
}

function writeStream(stream: NodeJS.WriteStream, text: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    // A failure is also emitted as an event, which ends the process if nobody listens.
    stream.once('error', reject);
    stream.write(text, (error) => {
      if (error) reject(error);
      else resolve();
    });
  });
}
