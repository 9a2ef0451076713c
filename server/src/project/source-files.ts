/** The C files of one project. This is all that the analysis knows of the disk or of an editor's buffers. */
export interface SourceFiles {
  /** The absolute path of the project's top folder. A buffer that was never saved has none. */
  readonly root?: string;
  /** Saves reading every file to learn which one defines a function. */
  readonly knownExports?: KnownExports | undefined;
  /** The absolute path of every `.c` and `.h` file, sorted. */
  list(): readonly string[];
  /** Does a little of the work of `list`, so that an editor can spread it. True when none is left. */
  listSome?(): boolean;
  /** The file's decoded text, or undefined if it cannot be read. */
  read(path: string): string | undefined;
}

/** The names of the functions that files define for others to call, as another run or another thread found them. */
export interface KnownExports {
  /** Undefined unless the names are sure to be those of the text that `read` would give. */
  recall(path: string): readonly string[] | undefined;
  /** `names` must come from a read that followed a `recall` of the same file. */
  remember?(path: string, names: readonly string[]): void;
  /** Every file has been recalled or remembered. */
  save?(): void;
}

/** `known`, less the files whose text does not come from the disk. */
export function exceptOverlaid(
  known: KnownExports | undefined,
  isOverlaid: (path: string) => boolean,
): KnownExports | undefined {
  return (
    known && {
      recall: (path) => (isOverlaid(path) ? undefined : known.recall(path)),
      remember: (path, names) => {
        if (!isOverlaid(path)) known.remember?.(path, names);
      },
      save: () => known.save?.(),
    }
  );
}
