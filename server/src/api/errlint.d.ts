// The public interface of the npm package. It ships as it is, and index.ts is checked against it.

/** Lints files, and the .c and .h files in folders, as the `errlint` command does. */
export function lintFiles(paths: readonly string[], options?: Options): Promise<Report>;

/** Lints C source as if it were the content of a file, which need not exist. */
export function lintText(text: string, options?: TextOptions): Promise<Report>;

export interface Options {
  /** The folder that relative paths start from. By default the current one. */
  readonly cwd?: string | undefined;
  /** A file to use in place of each project's `.errlint.json`. */
  readonly config?: string | undefined;
  /** A file to use in place of each project's baseline, or false for none. */
  readonly baseline?: string | false | undefined;
  /** Run only these rules. `all` names every rule. */
  readonly select?: readonly string[] | undefined;
  /** Run these rules as well. */
  readonly extendSelect?: readonly string[] | undefined;
  /** Do not run these rules. */
  readonly ignore?: readonly string[] | undefined;
}

export interface TextOptions extends Options {
  /** The file that the text stands for. It decides the project, and so the configuration and the helpers. */
  readonly path?: string | undefined;
}

export interface Report {
  /** Sorted by path and position. */
  readonly findings: readonly Finding[];
  /** What went unlinted. While one is an error, a lack of findings does not mean that the code is clean. */
  readonly problems: readonly Problem[];
  readonly summary: Summary;
}

/** Lines and columns start at 1, and a column counts UTF-16 code units. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export type Severity = 'error' | 'warning' | 'info';

export interface Finding extends Range {
  readonly path: string;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** The enclosing function, if there is one. */
  readonly function: string | null;
  /** The evidence, in the order in which things happen. */
  readonly related: readonly RelatedLocation[];
  /** Alternatives, with the preferred one first. */
  readonly fixes: readonly Fix[];
}

export interface RelatedLocation extends Range {
  readonly path: string;
  readonly message: string;
}

export interface Fix {
  readonly title: string;
  /** False if it needs review, as a new check or exit does. */
  readonly safe: boolean;
  /** Present if only the code's author can pick this fix. */
  readonly choice?: true;
  /** Sorted, never overlapping, and all relative to the linted text. */
  readonly edits: readonly Edit[];
}

export interface Edit extends Range {
  /** Replaces the range. */
  readonly text: string;
}

export interface Problem {
  /** An error is what gives the command status 2. */
  readonly level: 'error' | 'notice';
  /** A path, with `:LINE:COLUMN` where there is a place to name. */
  readonly location: string;
  readonly message: string;
}

export interface Summary {
  readonly files: number;
  readonly functions: number;
  readonly skippedFunctions: number;
  /** Findings that comments hide. */
  readonly suppressed: number;
  /** Findings that the baseline hides. */
  readonly baselined: number;
}
