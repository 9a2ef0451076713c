import { type FileStamp, stampOf } from '../file-stamp';
import type { KnownExports } from '../source-files';
import { CacheFile } from './cache-file';
import type { CacheLocation } from './cache-location';

/** Less source than this is outlined about as quickly as a cache is written, so small projects never get one. */
const MIN_BYTES_WORTH_SAVING = 2 ** 20;
/** FAT's clock ticks this slowly. A file that changed within one tick could change again and keep its stamp. */
const SETTLING_MS = 2000;

/** The names are joined by spaces, as few long strings load more quickly than many short ones. */
type Entry = readonly [path: string, stamp: string, names: string];

/** The exports of a project's files, kept between runs. An entry counts only while its file's stamp is the same. */
export class ExportCache implements KnownExports {
  private readonly file: CacheFile;
  private loaded: Map<string, Entry> | undefined;
  /** The stamps of the files that are being read for want of an entry, from before that read. */
  private readonly awaited = new Map<string, FileStamp>();
  private readonly askedFor = new Set<string>();
  private unsavedBytes = 0;

  constructor(location: CacheLocation, root: string) {
    this.file = new CacheFile(location, root);
  }

  recall(path: string): readonly string[] | undefined {
    const stamp = stampOf(path);
    const entry = this.entries.get(path);
    this.askedFor.add(path);
    if (entry && entry[1] === stamp?.text) return entry[2] === '' ? [] : entry[2].split(' ');
    this.entries.delete(path);
    if (stamp && Date.now() - stamp.changedAt > SETTLING_MS) this.awaited.set(path, stamp);
    else this.awaited.delete(path);
    return undefined;
  }

  remember(path: string, names: readonly string[]): void {
    const stamp = this.awaited.get(path);
    if (!stamp) return;
    this.awaited.delete(path);
    this.entries.set(path, [path, stamp.text, names.join(' ')]);
    this.unsavedBytes += stamp.size;
  }

  save(): void {
    if (this.unsavedBytes < MIN_BYTES_WORTH_SAVING) return;
    this.unsavedBytes = 0;
    // Nobody asks for a file that is gone.
    this.file.write(JSON.stringify([...this.entries.values()].filter(([path]) => this.askedFor.has(path))));
  }

  private get entries(): Map<string, Entry> {
    // The digest has shown that this very code wrote the text.
    return (this.loaded ??= new Map(
      (JSON.parse(this.file.read() ?? '[]') as Entry[]).map((entry) => [entry[0], entry]),
    ));
  }
}
