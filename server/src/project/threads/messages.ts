import type { BaselineFile } from '../baseline/read-baseline';
import type { Settings } from '../configuration/schema';
import type { RuleSelection } from '../rule-selection';
import type { Outcome } from '../run';
import type { Target } from '../targets';

/** A project as plain data, so that no thread lists its files or reads its configuration a second time. */
export interface ProjectDescription {
  readonly root: string;
  readonly paths: readonly string[];
  readonly settings: Settings;
  readonly selection: RuleSelection;
  /** Absent if it hides nothing. */
  readonly baseline: BaselineFile | undefined;
  /** How many threads work on it, and so share the memory. */
  readonly threads: number;
}

/** What a worker thread does. It holds one project at a time. */
export interface WorkerService {
  open(project: ProjectDescription): void;
  /** The exports of each file, or undefined where it cannot be read. */
  scan(paths: readonly string[]): (readonly string[] | undefined)[];
  /** Takes in the exports of the whole project. */
  learn(exports: ReadonlyMap<string, readonly string[]>): void;
  lint(targets: readonly Target[]): Outcome[];
}

export type Method = keyof WorkerService;
export type Argument<Name extends Method> = Parameters<WorkerService[Name]>[0];
export type Reply<Name extends Method> = ReturnType<WorkerService[Name]>;

export interface Request<Name extends Method = Method> {
  readonly method: Name;
  readonly argument: Argument<Name>;
}
