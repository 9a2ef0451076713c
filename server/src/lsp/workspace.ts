import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Configuration } from '../project/configuration/configuration';
import { type PlacedMistake, readProjectSettings, type SettingsFile } from '../project/configuration/read-settings';
import { DiskFiles } from '../project/disk-files';
import { findProjectRoot } from '../project/root';
import type { SourceFiles } from '../project/source-files';
import type { FileReport } from '../rules/finding';
import { RULES } from '../rules/registry';
import type { EngineFactory } from './engine';
import { LiveProject } from './live-project';
import { filePathOf, hasCExtension, isWithin } from './paths';
import { ProjectFiles } from './project-files';

/** Projects with no open document keep their index, as the user is likely to come back. This many do. */
const MAX_IDLE_PROJECTS = 4;

/** A document that is no file belongs to no project, and is linted alone under this name. */
const UNTITLED_PATH = path.resolve('/untitled.c');
const NO_FILES: SourceFiles = { list: () => [], read: () => undefined };
const NO_CONFIGURATION = new Configuration(path.dirname(UNTITLED_PATH), {}, RULES);

export interface DiskProject {
  readonly root: string;
  readonly files: ProjectFiles;
  readonly live: LiveProject;
  /** As it was last read, mistakes and all. */
  settingsFile: SettingsFile;
}

interface OpenDocument {
  readonly document: TextDocument;
  readonly file: string | undefined;
  live: LiveProject;
}

/** Knows the project of each open C document, and whose findings a change may alter. */
export class Workspace {
  private readonly documents = new Map<string, OpenDocument>();
  private readonly buffers = new Map<string, TextDocument>();
  /** By root, least recently used first. */
  private readonly projects = new Map<string, DiskProject>();

  constructor(
    private readonly createEngine: EngineFactory,
    private folders: readonly string[],
    private readonly onStale: (uri: string) => void,
    private readonly onSettingsRead: (file: string, mistakes: readonly PlacedMistake[]) => void,
  ) {}

  /** The document, if it is open and is C. */
  document(uri: string): TextDocument | undefined {
    return this.documents.get(uri)?.document;
  }

  /** Returns false for a document that is not C. */
  open(document: TextDocument): boolean {
    const file = filePathOf(document.uri);
    // Editors disagree on the language of a header, so the name counts too.
    if (document.languageId !== 'c' && (file === undefined || !hasCExtension(file))) return false;

    const live =
      file === undefined ? new LiveProject(this.createEngine, NO_FILES, NO_CONFIGURATION) : this.projectFor(file).live;
    this.documents.set(document.uri, { document, file, live });
    if (file === undefined) return true;
    this.buffers.set(file, document);
    this.fileChanged(file);
    return true;
  }

  edited(uri: string): void {
    const file = this.documents.get(uri)?.file;
    if (file !== undefined) this.fileChanged(file);
  }

  close(uri: string): void {
    const file = this.documents.get(uri)?.file;
    this.documents.delete(uri);
    if (file === undefined) return;
    this.buffers.delete(file);
    // Unsaved edits are gone, so the disk counts again.
    this.fileChanged(file);
    this.dropIdleProjects();
  }

  /** Resolves once `report` can answer without indexing. */
  async whenIndexed(uri: string): Promise<void> {
    const live = this.documents.get(uri)?.live;
    await live?.index();
    // The document may have moved to another project meanwhile.
    if (this.documents.get(uri)?.live !== live) await this.whenIndexed(uri);
  }

  /** The findings of the document's current text. */
  report(uri: string): FileReport | undefined {
    const open = this.documents.get(uri);
    return open?.live.lint(open.file ?? UNTITLED_PATH, open.document.getText());
  }

  /** Roots can nest, so a file may be part of several projects. */
  fileChanged(file: string): void {
    for (const project of this.projects.values()) {
      if (isWithin(project.root, file)) this.invalidate(project, [file]);
    }
  }

  invalidate({ live }: DiskProject, files: readonly string[]): void {
    if (files.length === 0) return;
    for (const file of files) live.fileChanged(file);
    this.markStale(live);
  }

  /** A configuration with a mistake leaves the last good one in force, so that a typo does not flood the editor. */
  reloadSettings(project: DiskProject): void {
    if (this.projects.get(project.root) !== project) return;
    const file = readProjectSettings(project.root);
    if (isDeepStrictEqual(file, project.settingsFile)) return;
    project.settingsFile = file;
    this.onSettingsRead(file.path, file.mistakes);
    if (!file.settings) return;
    project.live.reconfigure(new Configuration(project.root, file.settings, RULES));
    this.markStale(project.live);
  }

  allProjects(): DiskProject[] {
    return [...this.projects.values()];
  }

  hasOpenDocuments({ live }: DiskProject): boolean {
    return [...this.documents.values()].some((open) => open.live === live);
  }

  /** The workspace folder that holds the path. Of nested ones it is the outermost, as on the command line. */
  folderOf(file: string): string | undefined {
    return this.folders.filter((folder) => isWithin(folder, file)).sort((a, b) => a.length - b.length)[0];
  }

  changeFolders(added: readonly string[], removed: readonly string[]): void {
    this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
    // Whether its root is a workspace folder decides how much of the disk a project takes in.
    for (const root of [...added, ...removed]) this.dropProject(root);
    this.findRootsAgain();
  }

  /** Moves each document whose root has changed, as it does when a `.errlint.json` comes or goes. */
  findRootsAgain(): void {
    for (const [uri, open] of this.documents) {
      if (open.file === undefined) continue;
      const { live } = this.projectFor(open.file);
      if (live === open.live) continue;
      open.live = live;
      this.onStale(uri);
    }
    this.dropIdleProjects();
  }

  dispose(): void {
    for (const root of this.projects.keys()) this.dropProject(root);
    this.documents.clear();
    this.buffers.clear();
  }

  private markStale(live: LiveProject): void {
    for (const [uri, open] of this.documents) {
      if (open.live === live) this.onStale(uri);
    }
  }

  private projectFor(file: string): DiskProject {
    const root = findProjectRoot(file, this.folderOf(file));
    const project = this.projects.get(root) ?? this.createProject(root);
    this.projects.delete(root);
    this.projects.set(root, project);
    return project;
  }

  private createProject(root: string): DiskProject {
    const disk = new DiskFiles(root, { isChosen: this.folders.includes(root) });
    const files = new ProjectFiles(disk, (file) => this.buffers.get(file)?.getText());
    const settingsFile = readProjectSettings(root);
    this.onSettingsRead(settingsFile.path, settingsFile.mistakes);
    const configuration = new Configuration(root, settingsFile.settings ?? {}, RULES);
    return { root, files, settingsFile, live: new LiveProject(this.createEngine, files, configuration) };
  }

  private dropIdleProjects(): void {
    const idle = this.allProjects().filter((project) => !this.hasOpenDocuments(project));
    for (const { root } of idle.slice(0, -MAX_IDLE_PROJECTS)) this.dropProject(root);
  }

  private dropProject(root: string): void {
    const project = this.projects.get(root);
    if (!project) return;
    project.live.dispose();
    // Nothing would notice the repair of these mistakes any more.
    this.onSettingsRead(project.settingsFile.path, []);
    this.projects.delete(root);
  }
}
