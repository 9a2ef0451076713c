import type { Invocation, Log } from 'sarif';
import { version } from '../../../../package.json';
import { problemsOf } from '../../api/plain-report';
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
function invocationOf(result: RunResult): Invocation {
  const problems = problemsOf(result);
  return {
    executionSuccessful: problems.every(({ level }) => level !== 'error'),
    toolExecutionNotifications: problems.map(({ level, location, message }) => ({
      level: level === 'error' ? 'error' : 'note',
      message: messageOf(`${location}: ${message}`),
    })),
  };
}
