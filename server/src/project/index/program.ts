import { appendTo } from '../../collections/groups';
import { type Contract, hasRole, hasTrait } from '../../contracts/contract';
import { libraryContract } from '../../contracts/library';
import { Summaries } from '../../flow/summary/summaries';
import { findBodyEdit, shiftOutline } from '../../syntax/body-edit';
import type { Mentions } from '../../syntax/mentions';
import type { CParser } from '../../syntax/parser';
import { CleanFunctions } from './clean-functions';
import { FileScope } from './file-scope';
import { folderOf, sourcesNearest } from './neighbours';
import type { OutlinedFile } from './outlined-file';
import type { ProjectIndex } from './project-index';
import { RecentTrees } from './recent-trees';
import type { SourceFunction } from './source-function';

/** Callers are looked for in this many files, nearest first. There is no index of calls: few functions need one. */
const MAX_FILES_SEARCHED_FOR_CALLERS = 500;

/** The contract that the configuration declares for a function, if any. */
export type DeclaredFunctions = (name: string) => Contract | undefined;

/** Everything that has been worked out from one state of a project's files. */
export class Program {
  readonly summaries = new Summaries();
  readonly clean = new CleanFunctions();
  readonly trees: RecentTrees;
  private readonly scopes = new Map<OutlinedFile, FileScope>();
  /** Of the file that asked last, as a file's functions ask one after another. */
  private neighbours: { readonly origin: string; readonly paths: readonly string[] } | undefined;

  constructor(
    parser: CParser,
    readonly index: ProjectIndex,
    readonly declared: DeclaredFunctions,
  ) {
    this.trees = new RecentTrees(parser);
  }

  hasScope(file: OutlinedFile): boolean {
    return this.scopes.has(file);
  }

  scopeOf(file: OutlinedFile): FileScope {
    let scope = this.scopes.get(file);
    if (!scope) this.scopes.set(file, (scope = new FileScope(this, file)));
    return scope;
  }

  /** Takes in a change to one function's body, keeping what it leaves true. False if `text` is another kind of change. */
  followBodyEdit(file: OutlinedFile, text: string): boolean {
    const edit = findBodyEdit(file.text, text, file.outline);
    const definition = edit && this.scopeOf(file).functions.find(({ outline }) => outline === edit.edited);
    if (!edit || !definition) return false;
    const bodyText = (): string => file.text.slice(edit.edited.body.start, edit.edited.body.end);
    const [oldBody, oldMentions] = [bodyText(), definition.mentions];
    const stillHolds = this.summaries.reopen(definition);

    this.trees.forgetFrom(file, edit.end);
    file.text = text;
    shiftOutline(file.outline, edit);
    definition.bodyChanged();
    const holds = stillHolds();
    const outdated = holds ? new Set([definition]) : this.withCallers(definition);
    if (!holds) for (const caller of outdated) this.summaries.reopen(caller);
    const bearsOnOthers =
      !holds ||
      [oldMentions, definition.mentions].some(isLookedFor) ||
      callList(oldMentions) !== callList(definition.mentions);
    const calledNames = holds ? [] : [[...outdated].map(({ mentions }) => callList(mentions)).join()];
    this.clean.follow({ outdated, texts: [oldBody, bodyText(), ...calledNames], bearsOnOthers });
    return true;
  }

  /** The function and all that reach it by calls. One whose body nobody has looked at has no conclusions to outdate. */
  private withCallers(callee: SourceFunction): Set<SourceFunction> {
    const callersByName = new Map<string, SourceFunction[]>();
    for (const { functions } of this.scopes.values())
      for (const caller of functions)
        for (const { name } of caller.knownMentions?.calls ?? []) appendTo(callersByName, name, caller);
    const reached = new Set([callee]);
    for (const { name } of reached) for (const caller of callersByName.get(name) ?? []) reached.add(caller);
    return reached;
  }

  /** The functions whose text names `callee`, those of its own file first. */
  *mentionersOf(callee: SourceFunction): Generator<SourceFunction> {
    yield* this.mentionersIn(callee.file, callee);
    if (callee.outline.isStatic) return;
    for (const path of this.neighboursOf(callee.file.path)) {
      const file = this.index.file(path);
      if (file) yield* this.mentionersIn(file, callee);
    }
  }

  private mentionersIn(file: OutlinedFile, callee: SourceFunction): SourceFunction[] {
    const offsets: number[] = [];
    for (let at = file.text.indexOf(callee.name); at >= 0; at = file.text.indexOf(callee.name, at + 1))
      if (isWholeWord(file.text, at, at + callee.name.length)) offsets.push(at);
    if (offsets.length === 0) return [];
    return this.scopeOf(file).functions.filter(
      (other) =>
        other !== callee && offsets.some((offset) => offset > other.outline.body.start && offset < other.outline.end),
    );
  }

  /** The source files that are searched for what bears on the one at `origin`. */
  neighboursOf(origin: string): readonly string[] {
    if (this.neighbours?.origin !== origin) {
      const nearest = sourcesNearest(folderOf(origin), this.index.paths, MAX_FILES_SEARCHED_FOR_CALLERS + 1);
      const paths = nearest.filter((path) => path !== origin).slice(0, MAX_FILES_SEARCHED_FOR_CALLERS);
      this.neighbours = { origin, paths };
    }
    return this.neighbours.paths;
  }
}

function isWholeWord(text: string, start: number, end: number): boolean {
  return !/\w/.test(text.charAt(start - 1) + text.charAt(end));
}

function callList({ calls }: Mentions): string {
  return calls
    .map(({ name, isAlarming, isGivenStderr }) => `${name} ${Number(isAlarming)} ${Number(isGivenStderr)}`)
    .join();
}

/** Whether rules look for the function from others: it names stdout, or is given a function to run later. */
function isLookedFor({ words, calls }: Mentions): boolean {
  const registers = (contract: Contract | undefined): boolean =>
    contract !== undefined && (hasRole(contract, 'atexit') || hasTrait(contract, 'starts-thread'));
  return words.size > 0 || calls.some(({ name }) => registers(libraryContract(name)));
}
