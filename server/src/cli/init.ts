import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { STARTER_CONFIGURATION } from '../project/configuration/starter';
import { describeError } from '../project/file-errors';
import { CONFIG_FILE_NAME } from '../project/root';
import { ExitStatus } from './exit-status';
import { complain } from './output';
import type { Terminal } from './terminal';

/** Writes a starter configuration in the current folder, but never over one that is there. */
export function init(terminal: Terminal): number {
  try {
    writeFileSync(path.join(terminal.cwd(), CONFIG_FILE_NAME), STARTER_CONFIGURATION, { flag: 'wx' });
  } catch (error) {
    complain([`cannot create ${CONFIG_FILE_NAME}: ${describeError(error)}`], terminal);
    return ExitStatus.trouble;
  }
  terminal.stderr.write(
    `Created ${CONFIG_FILE_NAME}.\nTo accept today's findings and see only new ones, run \`errlint --update-baseline\`.\n`,
  );
  return ExitStatus.clean;
}
