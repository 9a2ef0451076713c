import { statSync } from 'node:fs';
import path from 'node:path';
import {
  type Connection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type FileEvent,
  type FileSystemWatcher,
  WatchKind,
} from 'vscode-languageserver';
import { isWithin } from '../project/is-within';
import { BASELINE_FILE_NAME, CONFIG_FILE_NAME } from '../project/root';
import { Debouncer } from './debouncer';
import type { Log } from './log';
import { filePathOf, hasCExtension } from './paths';
import type { DiskProject, Workspace } from './workspace';

const WATCHERS: FileSystemWatcher[] = [
  { globPattern: '**/*.{c,h}', kind: WatchKind.Change },
  { globPattern: `**/{.gitignore,${CONFIG_FILE_NAME},${BASELINE_FILE_NAME}}`, kind: WatchKind.Change },
  // When a folder is moved or deleted, clients name the folder and not the files in it.
  { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
];

/** The files that decide where a project starts, what it holds and what it reports. */
const LAYOUT_FILES = new Set([CONFIG_FILE_NAME, BASELINE_FILE_NAME, '.git', '.gitignore']);

/** A checkout sends its events in bursts, and one scan serves a whole burst. */
const SCAN_DELAY_MS = 100;
const MIN_POLL_INTERVAL_MS = 2000;
/** Polling rests this many times as long as its last scan took, so a huge tree costs 2% of a core at most. */
const POLL_REST_FACTOR = 50;

/** Tells the workspace of changes on disk: from the client's watchers where they reach, and by polling elsewhere. */
export class DiskMonitor {
  private readonly scans = new Debouncer<DiskProject>((project) => {
    this.log.guard(`scan ${project.root}`, () => this.scan(project));
  });
  private readonly polls = new Debouncer<DiskProject>((project) => {
    this.scans.ensureScheduled(project, 0);
  });
  private clientWatches = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly log: Log,
  ) {}

  async registerWatchers(connection: Connection): Promise<void> {
    try {
      await connection.client.register(DidChangeWatchedFilesNotification.type, { watchers: WATCHERS });
      this.clientWatches = true;
    } catch {
      this.log.info('The editor declined to watch files, so the disk will be polled.');
    }
  }

  filesChanged(events: readonly FileEvent[]): void {
    for (const { uri, type } of events) {
      const file = filePathOf(uri);
      if (file === undefined) continue;
      if (hasCExtension(file)) this.workspace.fileChanged(file);
      for (const project of this.workspace.allProjects()) {
        if (mayChangeLayout(project, file, type)) this.scans.ensureScheduled(project, SCAN_DELAY_MS);
      }
    }
  }

  /** Looks now at each project in use that no watcher covers, and keeps polling it. */
  pollNow(): void {
    for (const project of this.workspace.allProjects()) {
      if (this.needsPolling(project)) this.scans.ensureScheduled(project, SCAN_DELAY_MS);
    }
  }

  dispose(): void {
    this.scans.cancelAll();
    this.polls.cancelAll();
  }

  /** Clients watch their workspace folders only, and a project's root may lie above or outside those. */
  private needsPolling(project: DiskProject): boolean {
    const isWatched = this.clientWatches && this.workspace.folderOf(project.root) !== undefined;
    return !isWatched && this.workspace.hasOpenDocuments(project);
  }

  private async scan(project: DiskProject): Promise<void> {
    const started = performance.now();
    try {
      await this.workspace.rescan(project);
    } finally {
      const rest = Math.max(MIN_POLL_INTERVAL_MS, POLL_REST_FACTOR * (performance.now() - started));
      // Not this project alone: a changed root may have moved its documents to a new one.
      for (const other of this.workspace.allProjects()) {
        if (this.needsPolling(other)) this.polls.ensureScheduled(other, rest);
      }
    }
  }
}

/** Whether the event can change the project's root or its list of files. The output of a build cannot. */
function mayChangeLayout({ root, files }: DiskProject, file: string, type: FileChangeType): boolean {
  if (LAYOUT_FILES.has(path.basename(file))) return isWithin(root, file) || isWithin(path.dirname(file), root);
  if (type === FileChangeType.Changed || !isWithin(root, file)) return false;
  if (hasCExtension(file)) return true;
  return type === FileChangeType.Created ? isFolder(file) : files.hasFilesIn(file);
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory();
  } catch {
    return false;
  }
}
