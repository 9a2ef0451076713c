import type { Invocation, Log } from 'sarif';
import { version } from '../../../../package.json';
import type { RunResult } from '../../project/lint-paths';
import { RULES } from '../../rules/registry';
import { printableJson } from '../printable';
import { trackedFindings } from './repository-paths';
import { messageOf, resultOf, SOURCE_ROOT } from './sarif-results';
import { describeRule } from './sarif-rules';

const SCHEMA = 'https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json';

/** A SARIF 2.1.0 log of one run. It holds no time and no place of the checkout, so equal runs give equal bytes. */
export function formatSarif(result: RunResult, cwd: string): string {
  const names = RULES.map(({ name }) => name);
  const log: Log = {
    $schema: SCHEMA,
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'errlint', version, semanticVersion: version, rules: RULES.map(describeRule) } },
        invocations: [invocationOf(result)],
        originalUriBaseIds: {
          [SOURCE_ROOT]: { description: { text: "The repository's root, or else the folder that errlint ran in." } },
        },
        columnKind: 'utf16CodeUnits',
        newlineSequences: ['\r\n', '\n', '\r'],
        results: trackedFindings(result, cwd).map((tracked) => resultOf(tracked, names.indexOf(tracked.finding.rule))),
      },
    ],
  };
  return `${printableJson(log)}\n`;
}

/** Tells what went unlinted, so that a service does not take the findings there for mended. */
function invocationOf({ files, problems }: RunResult): Invocation {
  const notices = [
    ...problems.map(({ level, label, message }) => ({ isError: level === 'error', text: `${label}: ${message}` })),
    ...files.flatMap(({ label, skipped }) =>
      skipped.map(({ name, cause, reason }) => ({
        isError: cause === 'internal-error',
        text: `${label}: skipped \`${name}\`: ${reason}`,
      })),
    ),
  ];
  return {
    executionSuccessful: !notices.some(({ isError }) => isError),
    toolExecutionNotifications: notices.map(({ isError, text }) => ({
      level: isError ? 'error' : 'note',
      message: messageOf(text),
    })),
  };
}
