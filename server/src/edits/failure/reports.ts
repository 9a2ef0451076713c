import { indexOfRole } from '../../contracts/contract';
import { isDiagnostic } from '../../flow/queries';
import type { CallEvent } from '../../flow/trace';
import type { Signature, Statement } from '../../syntax/ast';
import type { Draft } from '../writing/draft';
import type { FunctionView } from '../writing/function-view';
import { isErrnoText, type WrittenArgument, writtenCall } from '../writing/written-call';

/** What a new message is about. */
export interface Failure {
  /** The name of the function that failed. */
  readonly action: string;
  /** An expression for the name of the file concerned. */
  readonly path?: string;
  readonly setsErrno: boolean;
  readonly isAllocation?: boolean;
}

/** Writes the call that reports a failure, with no semicolon. */
export type Reporter = (draft: Draft, failure: Failure) => string;

const REPORTING_NAME = /log|err|warn|die|fatal|panic|fail|complain|report/i;
const ADDS_ERRNO_NAME = /errno|perror/i;
const USAGE_NAME = /usage|bug|assert/i;

/** A report, made of constants alone, that gives errno's text and does not end the program. */
const ERRNO_REPORT =
  /^[ \t]+(?:return )?(?!\w*(?:die|fatal|panic|exit|abort))(?:(\w+_errno) ?\(|(\w*(?:log|warn|err)\w*) ?\(((?:[A-Z_]+, ?)?)"[^"\n]*%s(\\n)?",\s*strerror ?\(errno\)\);)/im;

const FATAL_REPORT = /^[ \t]+(\w*(?:die|fatal|panic)\w*) ?\((_ ?\()?"/im;

/** What is said of a file, where its name is known. */
const VERBS: readonly (readonly [RegExp, string])[] = [
  [/open/, 'open'],
  [/^creat/, 'create'],
  [/write|close|flush|sync/, 'write'],
  [/^l?stat/, 'stat'],
  [/^chdir/, 'enter'],
];

/** The text of a message as a printf format, and the values for it. */
function wording({ action, path }: Failure): { text: string; values: string[] } {
  if (path === undefined) return { text: `${action} failed`, values: [] };
  const verb = VERBS.find(([pattern]) => pattern.test(action))?.[1] ?? action;
  return path.startsWith('"')
    ? { text: `cannot ${verb} ${path.slice(1, -1).replaceAll('%', '%%')}`, values: [] }
    : { text: `cannot ${verb} %s`, values: [path] };
}

/** For a function that reports nothing so far: the way of the functions before it, or else stdio. */
export function reporterOfFile(view: FunctionView): Reporter {
  const [, adder, name, level, ending = ''] = ERRNO_REPORT.exec(view.textSoFar) ?? [];
  return (draft, failure) => {
    const { text, values } = wording(failure);
    if (failure.setsErrno && adder !== undefined && takesFormat(view, adder, undefined))
      return draft.call(adder, `"${text}"`, ...values);
    if (name === undefined) return reportWithStdio(draft, failure);
    const head = level ? [level.replace(/, ?$/, '')] : [];
    if (!failure.setsErrno) return draft.call(name, ...head, `"${text}${ending}"`, ...values);
    const reason = draft.include('errno.h', 'string.h').call('strerror', 'errno');
    return draft.call(name, ...head, `"${text}: %s${ending}"`, ...values, reason);
  };
}

/** The function like `die` that this file already calls with a message, if it takes a format and never returns. */
export function fatalReporterOfFile(view: FunctionView): { name: string; report: Reporter } | undefined {
  const [, name, translator] = FATAL_REPORT.exec(view.textSoFar) ?? [];
  if (name === undefined || !neverReturns(view, name) || !takesFormat(view, name, undefined)) return undefined;
  const report: Reporter = (draft, failure) => {
    const { text, values } = wording(failure);
    const addsErrno = ADDS_ERRNO_NAME.test(name);
    const callee = addsErrno === failure.setsErrno ? name : (twinOf(view, name, failure.setsErrno) ?? name);
    const needsReason = failure.setsErrno && !ADDS_ERRNO_NAME.test(callee);
    const literal = `"${text}${needsReason ? ': %s' : ''}"`;
    const reason = needsReason ? [draft.include('errno.h', 'string.h').call('strerror', 'errno')] : [];
    return draft.call(callee, translator === undefined ? literal : `${translator}${literal})`, ...values, ...reason);
  };
  return { name, report };
}

function signaturesOf(view: FunctionView, name: string): Signature[] {
  const callee = view.context.scope.callee(name);
  if (callee.kind === 'stated') return [];
  const definitions = callee.kind === 'project' ? callee.definitions.map(({ signature }) => signature) : [];
  return [...callee.prototypes, ...definitions];
}

function neverReturns(view: FunctionView, name: string): boolean {
  return signaturesOf(view, name).some(({ isNoReturn }) => isNoReturn);
}

const reportWithStdio: Reporter = (draft, { action, path, setsErrno }) => {
  draft.include('stdio.h');
  if (setsErrno) return draft.call('perror', path ?? `"${action}"`);
  return draft.call('fprintf', 'stderr', `"${action} failed\\n"`);
};

/** A reporter that writes as this statement does, if it is a report whose form can be followed. */
export function reporterLike(view: FunctionView, model: Statement, at: Statement): Reporter | undefined {
  const call = writtenCall(view, model);
  if (!call || USAGE_NAME.test(call.name.text)) return undefined;
  const name = call.name.text;
  if (name === 'perror' || (name === 'fputs' && call.arguments[1]?.text === 'stderr')) return reportWithStdio;
  const events = view.eventsIn('call', model);
  if (!REPORTING_NAME.test(name) && !events.some(isDiagnostic)) return undefined;
  const position = call.arguments.findIndex(({ tokens }) => tokens.some(({ kind }) => kind === 'string'));
  const message = call.arguments[position];
  const leading = call.arguments.slice(0, position);
  if (!message || !leading.every((argument) => meansTheSameAt(view, argument, model, at))) return undefined;

  const own = events.find(({ site }) => site.name === name);
  const rest = call.arguments.slice(position + 1);
  const isFormat = rest.length > 0 ? message.text.includes('%') : takesFormat(view, name, own);
  if (rest.length > 0 && !isFormat) return undefined;
  const numberAt = own ? indexOfRole(own.contract, 'errnum') : -1;
  const isNumbered = (index: number): boolean => index === numberAt || leading[index]?.text === 'errno';
  const addsErrno = own?.contract.readsErrno === 'reports' || ADDS_ERRNO_NAME.test(name);
  const ending = /\\n"\)?$/.test(message.text) ? '\\n' : '';
  const translator = /^(\w+ ?\()"[^]*"\)$/.exec(message.text)?.[1];
  const program = /^"%s: /.test(message.text) && /prog|argv|__func/i.test(rest[0]?.text ?? '') ? rest[0] : undefined;

  return (draft, failure) => {
    const { setsErrno } = failure;
    const said = wording(isFormat ? failure : { ...failure, path: undefined });
    const callee = addsErrno === setsErrno ? name : (twinOf(view, name, setsErrno) ?? name);
    const isExplained = addsErrno || callee !== name || leading.some((_, index) => isNumbered(index));
    const values = [...(program ? [program.text] : []), ...said.values];
    let text = `${program ? '%s: ' : ''}${said.text}`;
    if (failure.isAllocation && !isExplained && !rest.some(isErrnoText)) text = `${program ? '%s: ' : ''}out of memory`;
    else if (setsErrno && isFormat && !isExplained) {
      text += ': %s';
      values.push(draft.include('errno.h', 'string.h').call('strerror', 'errno'));
    }
    const head = leading.map((argument, index) => (isNumbered(index) ? (setsErrno ? 'errno' : '0') : argument.text));
    if (head.includes('errno')) draft.include('errno.h');
    const literal = `"${text}${ending}"`;
    return draft.call(callee, ...head, translator === undefined ? literal : `${translator}${literal})`, ...values);
  };
}

function takesFormat(view: FunctionView, name: string, call: CallEvent | undefined): boolean {
  const callee = view.context.scope.callee(name);
  if (callee.kind === 'stated') return indexOfRole(call?.contract ?? callee.contract, 'format') >= 0;
  return signaturesOf(view, name).some(({ isVariadic }) => isVariadic);
}

/** The reporter of the same family that adds errno's text, or that does not: `err` and `errx`, `f_errno` and `f`. */
function twinOf(view: FunctionView, name: string, withErrno: boolean): string | undefined {
  const { scope } = view.context;
  if (scope.callee(name).kind === 'stated')
    return (withErrno ? /^(?:err|warn)x$/ : /^(?:err|warn)$/).test(name)
      ? withErrno
        ? name.slice(0, -1)
        : `${name}x`
      : undefined;
  const twin = withErrno ? `${name}_errno` : name.replace(/_errno$/, '');
  const callee = scope.callee(twin);
  return twin !== name && callee.kind !== 'stated' && callee.prototypes.length > 0 ? twin : undefined;
}

/** A level, a stream or a parameter can be passed anywhere. A local may be out of scope, or have no value yet. */
function meansTheSameAt(view: FunctionView, argument: WrittenArgument, model: Statement, at: Statement): boolean {
  return argument.tokens.every(({ kind, text }) => {
    if (kind !== 'word') return text !== '(' && text !== '++' && text !== '=';
    return view.declaratorOf(text, model) === undefined && view.declaratorOf(text, at) === undefined;
  });
}
