import { canMatter, flowsOf } from '../flow/function-flow';
import { checkCallLimits } from '../flow/graph/call-limits';
import type { FileReport, Finding, SkippedFunction } from '../rules/finding';
import type { FileContext, FilePurpose, Report, Rule } from '../rules/rule';
import { isInSelfTestArm } from '../syntax/conditional-stack';
import { LimitError } from '../syntax/limit-error';
import { LineMap } from '../text/line-map';
import { type Span, spanContains } from '../text/span';
import { customsAround } from './customs';
import type { Dependencies } from './index/clean-functions';
import type { OutlinedFile } from './index/outlined-file';
import type { Program } from './index/program';
import { SourceFunction } from './index/source-function';

interface Skip extends Pick<SkippedFunction, 'cause' | 'reason'> {
  /** Where the syntax error is. */
  readonly offset?: number;
}

/** How one file is to be judged. */
export interface Standard {
  readonly purpose: FilePurpose;
  readonly isThorough: boolean;
  readonly rules: readonly Rule[];
}

const FILE_START: Span = { start: 0, end: 0 };

/** Runs rules over the functions of a file that can matter. A fault in one function costs only that function. */
export function lintFile(program: Program, file: OutlinedFile, standard: Standard): FileReport {
  const { purpose, isThorough, rules } = standard;
  const { functions } = program.scopeOf(file);
  const wholeFile = contextOf(program, file, standard, { searchedNames: new Set(), isWide: false });
  const findings: Finding[] = [];
  const skipped: SkippedFunction[] = [];
  let lines: LineMap | undefined;
  const record = (result: readonly Finding[] | Skip, name: string, { start, end }: Span): void => {
    if ('cause' in result) {
      const { cause, reason, offset } = result;
      const where =
        offset === undefined ? '' : ` on line ${(lines ??= new LineMap(file.text)).positionAt(offset).line}`;
      skipped.push({ start, end, name, cause, reason: reason + where });
    } else for (const finding of result) findings.push(finding);
  };
  for (const rule of rules) {
    const result = guarded(() =>
      (rule.checkFile?.(wholeFile) ?? []).map((report) => toFinding(rule, report, undefined)),
    );
    record(result, rule.name, FILE_START);
  }
  const optionsKey = `${purpose} ${String(isThorough)} ${rules.map(({ name }) => name).join()}`;
  for (const definition of functions) {
    if (program.clean.has(definition, optionsKey)) continue;
    const dependencies = { searchedNames: new Set<string>(), isWide: definition.name === 'main' };
    const result = guarded(() => lintFunction(definition, contextOf(program, file, standard, dependencies), rules));
    if (!('cause' in result) && result.length === 0) program.clean.add(definition, optionsKey, dependencies);
    else record(result, definition.name, definition.outline.nameSpan);
  }
  return { findings: inOrderOnce(withoutShadowed(findings, rules)), functions: functions.length, skipped };
}

/** What a rule may ask of the file and the project. `dependencies` records what it did ask. */
function contextOf(
  program: Program,
  file: OutlinedFile,
  { purpose, isThorough }: Standard,
  dependencies: Dependencies,
): FileContext {
  const scope = program.scopeOf(file);
  return {
    text: file.text,
    outline: file.outline,
    scope,
    purpose,
    summaries: program.summaries,
    customs: customsAround(program, file, isThorough),
    functionsOfFile: () => {
      dependencies.isWide = true;
      return scope.functions;
    },
    mentionersOf: (callee) => {
      dependencies.searchedNames.add(callee.name);
      return callee instanceof SourceFunction ? program.mentionersOf(callee) : [];
    },
  };
}

function guarded(lint: () => Finding[] | Skip): Finding[] | Skip {
  try {
    return lint();
  } catch (error) {
    if (error instanceof LimitError) return { cause: 'limit', reason: error.message };
    return { cause: 'internal-error', reason: String(error) };
  }
}

function lintFunction(definition: SourceFunction, file: FileContext, selected: readonly Rule[]): Finding[] | Skip {
  const purpose = definition.outline.isSelfTest ? 'test' : file.purpose;
  const rules = selected.filter(({ skips }) => skips?.includes(purpose) !== true);
  const matters =
    definition.outline.isBroken ||
    definition.mentions.tokenCount === Infinity ||
    canMatter(definition, file.summaries) ||
    rules.some((rule) => rule.matters?.(definition, file));
  if (!matters) return [];
  const parsed = definition.parse();
  if ('cause' in parsed) return parsed.cause === 'syntax' ? parsed : { cause: parsed.cause, reason: parsed.reason };
  for (const body of parsed.bodies) checkCallLimits(definition, body);
  const variants = flowsOf(definition, file.summaries);
  const contexts = variants.map((flow) => ({ ...file, purpose, flow, variants, source: definition.outline }));
  const { body } = definition.outline;
  const isOutsideProduct = (span: Span): boolean =>
    spanContains(body, span) && isInSelfTestArm(file.text, body, span.start, file.outline.switches);
  return rules.flatMap((rule) => {
    const isWanted = ({ at, related = [] }: Report): boolean =>
      rule.skips?.includes('test') !== true || ![at, ...related].some(isOutsideProduct);
    return contexts
      .flatMap((context) => rule.check?.(context) ?? [])
      .filter(isWanted)
      .map((report) => toFinding(rule, report, definition.name));
  });
}

function toFinding(rule: Rule, report: Report, functionName: string | undefined): Finding {
  return {
    cause: report.cause,
    rule: rule.name,
    severity: report.severity ?? rule.severity,
    start: report.at.start,
    end: report.at.end,
    message: report.message,
    function: report.function ?? functionName,
    related: report.related ?? [],
    fixes: report.fixes ?? [],
  };
}

/** `#if` variants and the calls inside one macro can report the same place more than once. */
function inOrderOnce(findings: Finding[]): Finding[] {
  const causes = new Set<string>();
  return findings
    .sort((a, b) => a.start - b.start || a.rule.localeCompare(b.rule, 'en'))
    .filter((finding, index, all) => finding.start !== all[index - 1]?.start || finding.rule !== all[index - 1]?.rule)
    .filter(({ rule, cause }) => {
      if (cause === undefined) return true;
      const isFirst = !causes.has(`${rule} ${cause}`);
      causes.add(`${rule} ${cause}`);
      return isFirst;
    });
}

function withoutShadowed(findings: readonly Finding[], rules: readonly Rule[]): Finding[] {
  const fallbacks = new Set(rules.filter(({ isFallback }) => isFallback).map(({ name }) => name));
  const taken = new Set(findings.filter(({ rule }) => !fallbacks.has(rule)).map(({ start }) => start));
  return findings.filter(({ rule, start }) => !fallbacks.has(rule) || !taken.has(start));
}
