import { plainReport } from '../../api/plain-report';
import type { RunResult } from '../../project/lint-paths';
import { printableJson } from '../printable';

/** Raised when a field goes or changes its meaning. Fields may be added without it. */
const FORMAT_VERSION = 1;

export function formatJson(result: RunResult): string {
  const { findings, summary } = plainReport(result);
  return `${printableJson({ version: FORMAT_VERSION, findings, summary })}\n`;
}
