import type { Problem } from '../../api/errlint';
import { problemsOf } from '../../api/plain-report';
import type { FileResult, RunResult } from '../../project/lint-paths';
import { locationOf, narrativeOf, placedFindings } from './placed-findings';
import { xmlDocument, type XmlElement } from './xml';

/** A suite for each file, with a failed test for each finding. A path that could not be linted is a test in error. */
export function formatJunit(result: RunResult): string {
  const groups = [
    ...result.files.map((file) => ({ name: file.label, tests: testsOf(file) })),
    ...problemsOf(result)
      .filter(({ level }) => level === 'error')
      .map((problem) => ({ name: problem.location, tests: [testInError(problem)] })),
  ];
  return xmlDocument({
    name: 'testsuites',
    attributes: { name: 'errlint', ...countsOf(groups.flatMap(({ tests }) => tests)) },
    children: groups.map(({ name, tests }) => ({
      name: 'testsuite',
      attributes: { name, ...countsOf(tests) },
      children: tests,
    })),
  });
}

function testsOf(file: FileResult): XmlElement[] {
  // Some services take a report with no tests for a failure.
  if (file.findings.length === 0) return [testCase(file.label, file.label)];
  return placedFindings({ files: [file] }).map((placed) => {
    const { rule, start, message, severity } = placed.finding;
    return testCase(file.label, `${rule} at ${locationOf(placed, start)}`, {
      name: 'failure',
      attributes: { type: severity, message },
      text: narrativeOf(placed),
    });
  });
}

function testInError({ location, message }: Problem): XmlElement {
  return testCase(location, location, { name: 'error', attributes: { message }, text: [`${location}: ${message}`] });
}

function testCase(file: string, name: string, ...outcome: XmlElement[]): XmlElement {
  return { name: 'testcase', attributes: { name, classname: 'errlint', file }, children: outcome };
}

function countsOf(tests: readonly XmlElement[]): Record<'tests' | 'failures' | 'errors', number> {
  const count = (outcome: string): number => tests.filter(({ children }) => children?.[0]?.name === outcome).length;
  return { tests: tests.length, failures: count('failure'), errors: count('error') };
}
