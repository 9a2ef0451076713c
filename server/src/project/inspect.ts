import type { Contract } from '../contracts/contract';
import { type ErrnoVerdict, judgeErrno } from '../flow/errno-state';
import { flowsOf, type FunctionFlow } from '../flow/function-flow';
import { checkCallLimits } from '../flow/graph/call-limits';
import { agreed } from '../flow/summary/agreement';
import type { Summaries } from '../flow/summary/summaries';
import type { CallEvent } from '../flow/trace';
import type { Node } from '../syntax/ast';
import { LimitError } from '../syntax/limit-error';
import type { Span } from '../text/span';
import type { OutlinedFile } from './index/outlined-file';
import type { Program } from './index/program';
import type { SourceFunction } from './index/source-function';

/** The name of a function, where it is called or defined. */
export interface FunctionNote extends Span {
  readonly contract: Contract;
}

/** A read of errno: errno itself, a copy of it, or a call such as `perror`. */
export interface ErrnoNote extends Span {
  /** The end of the whole read. For a call that is past its arguments, while the span is only its name. */
  readonly readEnd: number;
  /** One for each path that gets here. */
  readonly verdicts: readonly ErrnoVerdict[];
}

/** What the analysis knows about some functions, apart from their faults. */
export interface Inspection {
  readonly functions: readonly FunctionNote[];
  readonly errnoReads: readonly ErrnoNote[];
}

/** Inspects each function that `span` touches. One that cannot be analysed gives no notes. */
export function inspectFile(program: Program, file: OutlinedFile, span: Span): Inspection {
  const inspections = program
    .scopeOf(file)
    .functions.filter(({ outline }) => outline.start <= span.end && span.start <= outline.end)
    .flatMap((definition) => {
      try {
        return inspectFunction(definition, program.summaries);
      } catch (error) {
        if (error instanceof LimitError) return [];
        throw error;
      }
    });
  return {
    functions: inspections.flatMap(({ functions }) => functions),
    errnoReads: inspections.flatMap(({ errnoReads }) => errnoReads),
  };
}

function inspectFunction(definition: SourceFunction, summaries: Summaries): Inspection {
  const parsed = definition.parse();
  if (!('cause' in parsed)) for (const body of parsed.bodies) checkCallLimits(definition, body);
  const flows = flowsOf(definition, summaries);
  if (flows.length === 0) return { functions: [], errnoReads: [] };
  const own: FunctionNote = { ...definition.outline.nameSpan, contract: summaries.general(definition) };
  return { functions: [own, ...callNotes(definition, flows, summaries)], errnoReads: errnoNotes(flows) };
}

function callNotes(caller: SourceFunction, flows: readonly FunctionFlow[], summaries: Summaries): FunctionNote[] {
  const events = new Map(flows.flatMap(({ trace }) => trace.events('call')).map((event) => [event.site, event]));
  return [...events.values()]
    .filter(({ site }) => site.name !== undefined)
    .map((event) => ({ ...writtenSpan(event.site.node.callee), contract: fullContract(event, caller, summaries) }));
}

/** Linting makes do with a sketch of a callee that cannot bear on a finding. A reader wants the whole summary. */
function fullContract({ site, contract }: CallEvent, { scope }: SourceFunction, summaries: Summaries): Contract {
  const callee = scope.callee(site.name ?? '');
  if (callee.kind !== 'project' || contract.result || contract.leaves) return contract;
  return callee.definitions.map((definition) => summaries.general(definition)).reduce(agreed);
}

function errnoNotes(flows: readonly FunctionFlow[]): ErrnoNote[] {
  const notes = new Map<number, ErrnoNote & { verdicts: ErrnoVerdict[] }>();
  for (const { node, reader, value } of flows.flatMap(({ trace }) => trace.events('errno'))) {
    const span = writtenSpan(reader?.node === node ? reader.node.callee : node);
    const note = notes.get(span.start) ?? { ...span, readEnd: node.end, verdicts: [] };
    notes.set(span.start, note);
    note.verdicts.push(judgeErrno(value.errno));
  }
  return [...notes.values()].sort((a, b) => a.start - b.start);
}

/** What comes out of a macro's body is shown on the macro's name, and leaves its arguments their own notes. */
function writtenSpan({ start, end, macro, isSpelled }: Node): Span {
  return macro && !isSpelled ? { start: macro.start, end: macro.start + macro.name.length } : { start, end };
}
