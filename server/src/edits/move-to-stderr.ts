import { indexOfRole } from '../contracts/contract';
import { libraryContract } from '../contracts/library';
import type { CallSite } from '../flow/graph/instructions';
import type { Statement } from '../syntax/ast';
import type { EditContext } from './edit-context';
import { exitsAt } from './failure/precedents';
import type { Fix } from './fix';
import { Draft } from './writing/draft';
import { soleCall } from './writing/expressions';
import { FunctionView } from './writing/function-view';
import { shiftContinuations } from './writing/lines';
import { isErrnoText, literalBody, type WrittenCall, writtenCall } from './writing/written-call';

/** Functions that write to stdout, and their twins that take a stream. */
const STREAM_FORMS = new Map([
  ['printf', 'fprintf'],
  ['vprintf', 'vfprintf'],
  ['wprintf', 'fwprintf'],
  ['vwprintf', 'vfwprintf'],
  ['puts', 'fputs'],
  ['putchar', 'fputc'],
  ['putchar_unlocked', 'putc_unlocked'],
  ['putwchar', 'fputwc'],
]);

/** Sends a message to stderr, with the calls that print the rest of it. */
export function moveToStderr(context: EditContext, site: CallSite): Fix[] {
  const view = FunctionView.of(context);
  const call = site.node.isSpelled ? writtenCall(view, site.node) : undefined;
  if (!call || call.name.text !== site.name || !printsToStdout(call)) return [];
  const statement = view.statementOf(site.node);
  const pieces = statement && soleCall(statement) === site.node ? piecesOfMessage(view, statement, call) : [call];
  const draft = new Draft(view);
  for (const piece of pieces) redirect(draft, piece);
  return [
    ...(pieces.length === 1 && site.use === 'discarded' ? asPerror(view, call) : []),
    ...draft.finish({ title: 'Write the message to stderr', safe: false }),
  ];
}

function streamArgument({ name, arguments: values }: WrittenCall): WrittenCall['arguments'][number] | undefined {
  const contract = libraryContract(name.text);
  return contract && values[indexOfRole(contract, 'write')];
}

function printsToStdout(call: WrittenCall): boolean {
  return call.arguments.length > 0 && (STREAM_FORMS.has(call.name.text) || streamArgument(call)?.text === 'stdout');
}

/** Whether the call's literal text shows that it leaves its line unfinished. */
function leavesLineOpen(call: WrittenCall): boolean {
  const literals = call.arguments.find(({ tokens }) => tokens.some(({ kind }) => kind === 'string'));
  const last = literals?.tokens.findLast(({ kind }) => kind === 'string');
  return call.name.text !== 'puts' && last !== undefined && !/\\n"$/.test(last.text);
}

function piecesOfMessage(view: FunctionView, statement: Statement, call: WrittenCall): WrittenCall[] {
  const pieces = [call];
  for (const earlier of view.statementsBefore(statement).toReversed()) {
    const piece = soleCall(earlier)?.isSpelled ? writtenCall(view, earlier) : undefined;
    if (!piece || !printsToStdout(piece) || !leavesLineOpen(piece)) break;
    pieces.unshift(piece);
  }
  // What is printed straight after the message, on the way out of its branch, is more of the message.
  const following = view.statementsAfter(statement);
  const last = following.at(-1);
  const isLeaving = view.blocksAround(statement).length > 1 && last !== undefined && exitsAt(view, last).length > 0;
  for (const later of following) {
    const piece = soleCall(later)?.isSpelled ? writtenCall(view, later) : undefined;
    const previous = pieces.at(-1) ?? call;
    const continues = isLeaving || leavesLineOpen(previous) || previous.name.text.startsWith('v');
    if (!piece || !printsToStdout(piece) || !continues) break;
    pieces.push(piece);
  }
  return pieces;
}

function redirect(draft: Draft, call: WrittenCall): void {
  const { name, arguments: values } = call;
  const [first, twin, stream] = [values[0], STREAM_FORMS.get(name.text), streamArgument(call)];
  if (stream) draft.replace(stream, 'stderr');
  if (!first || twin === undefined) return;
  if (name.text === 'puts') {
    const literal = literalBody(first);
    if (literal === undefined) draft.replace(name, 'fprintf').insert(first.start, 'stderr, "%s\\n", ');
    else draft.replace(name, twin).replace(first, `"${literal}\\n", stderr`);
  } else if (twin.endsWith('printf')) {
    // Lines that were aligned with the parenthesis follow it.
    const rest = { start: first.start, end: call.end };
    const shift = isAligned(draft.view, call) ? twin.length - name.text.length : 0;
    draft.replace(name, twin).replace(rest, `stderr, ${shiftContinuations(draft.view.textOf(rest), shift)}`);
  } else draft.replace(name, twin).insert(first.end, ', stderr');
}

function isAligned(view: FunctionView, call: WrittenCall): boolean {
  const margin = /[\r\n]([ \t]*)\S/.exec(view.textOf(call))?.[1];
  const prefix = /[^\r\n]*$/.exec(view.text.slice(Math.max(0, call.start - 200), call.arguments[0]?.start))?.[0] ?? '';
  return margin?.length === prefix.length;
}

/** Only where `perror` prints the very same line. */
function asPerror(view: FunctionView, call: WrittenCall): Fix[] {
  const [format, ...values] = call.arguments.slice(call.name.text === 'fprintf' ? 1 : 0);
  const prefix = /^(.+): %s\\n$/.exec(literalBody(format) ?? '')?.[1];
  if (!/^f?printf$/.test(call.name.text) || prefix === undefined || !isErrnoText(values.at(-1))) return [];
  const isPlain = values.length === 1 && !prefix.replaceAll('%%', '').includes('%');
  const name = prefix === '%s' && values.length === 2 && values[0]?.tokens.length === 1 ? values[0].text : undefined;
  const subject = isPlain ? `"${prefix.replaceAll('%%', '%')}"` : name;
  if (subject === undefined) return [];
  const draft = new Draft(view);
  return draft.replace(call, draft.call('perror', subject)).finish({ title: 'Report with perror', safe: false });
}
