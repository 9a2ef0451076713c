import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { decode } from '../../text/encoding';
import { describeError } from '../file-errors';

/** How the working tree of one repository differs from an earlier commit. Its methods throw if git fails. */
export class GitChanges {
  private readonly commit: string;
  private readonly tracked: ReadonlySet<string>;
  /** The name that each changed file had then, or undefined if it is new. */
  private readonly earlierNames = new Map<string, string | undefined>();

  constructor(
    private readonly repository: string,
    revision: string,
  ) {
    this.commit = this.forkPoint(revision);
    this.tracked = new Set(this.names('ls-files', '-z'));
    const fields = this.names('diff', '--name-status', '-z', '--find-renames', '--no-relative', this.commit, '--');
    for (let index = 0; index < fields.length;) {
      const [status = '', earlier = ''] = [fields[index++], fields[index++]];
      const current = status.startsWith('R') ? (fields[index++] ?? '') : earlier;
      this.earlierNames.set(current, status === 'A' ? undefined : earlier);
    }
  }

  isChanged(file: string): boolean {
    const name = this.nameOf(file);
    return this.earlierNames.has(name) || !this.tracked.has(name);
  }

  /** Empty for a file that is new. */
  earlierText(file: string): string {
    const name = this.nameOf(file);
    const earlier = this.isChanged(file) ? this.earlierNames.get(name) : name;
    return earlier === undefined ? '' : decode(this.git('cat-file', 'blob', `${this.commit}:${earlier}`)).text;
  }

  /** What the revision has gained since HEAD branched off it is not this branch's doing. */
  private forkPoint(revision: string): string {
    const commit = revision.startsWith('-') ? undefined : this.commitOf(revision);
    if (commit === undefined)
      throw new Error(`git knows no commit '${revision}'; a shallow clone may need to fetch it`);
    // A shallow clone may hold both commits, and not the history that joins them.
    return this.attempt('merge-base', commit, 'HEAD') ?? commit;
  }

  private commitOf(revision: string): string | undefined {
    // Fails aloud if git is missing or refuses the repository, which is not the revision's fault.
    this.git('rev-parse', '--git-dir');
    return this.attempt('rev-parse', '--verify', '--quiet', `${revision}^{commit}`);
  }

  private nameOf(file: string): string {
    return path.relative(this.repository, file).replaceAll(path.sep, '/');
  }

  private names(...args: string[]): string[] {
    return this.git(...args)
      .toString()
      .split('\0')
      .slice(0, -1);
  }

  private attempt(...args: string[]): string | undefined {
    try {
      return this.git(...args)
        .toString()
        .trim();
    } catch {
      return undefined;
    }
  }

  private git(...args: string[]): Buffer {
    const { error, status, stdout, stderr } = spawnSync('git', args, { cwd: this.repository, maxBuffer: Infinity });
    if (error) throw new Error(`cannot run git: ${describeError(error)}`);
    if (status !== 0) throw new Error(`git failed: ${stderr.toString().split('\n', 1).join('')}`);
    return stdout;
  }
}
