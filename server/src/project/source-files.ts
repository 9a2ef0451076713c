/** The C files of one project. This is all that the analysis knows of the disk or of an editor's buffers. */
export interface SourceFiles {
  /** The absolute path of the project's top folder. A buffer that was never saved has none. */
  readonly root?: string;
  /** The absolute path of every `.c` and `.h` file, sorted. */
  list(): readonly string[];
  /** The file's decoded text, or undefined if it cannot be read. */
  read(path: string): string | undefined;
}
