import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { type BaselineFile, baselineOf, readProjectBaseline } from '../project/baseline/read-baseline';
import type { CacheLocation } from '../project/cache/cache-location';
import { type PlacedMistake, readProjectSettings, type SettingsFile } from '../project/configuration/read-settings';
import { DiskFiles } from '../project/disk-files';
import { isWithin } from '../project/is-within';
import { readSource } from '../project/read-source';
import { findProjectRoot } from '../project/root';
import type { SourceFiles } from '../project/source-files';
import { type Analysis, EMPTY_REPORT } from './analysis';
import type { EngineFactory } from './engine';
import { LiveProject } from './live-project';
import { filePathOf, hasCExtension } from './paths';
import { ProjectFiles } from './project-files';
import type { SettingsStore } from './settings-store';

/** Projects with no open document keep their index, as the user is likely to come back. This many do. */
const MAX_IDLE_PROJECTS = 4;

/** A document that is no file belongs to no project, and is linted alone under this name. */
const UNTITLED_PATH = path.resolve('/untitled.c');
const NO_FILES: SourceFiles = { list: () => [], read: () => undefined };

export interface DiskProject {
  readonly root: string;
  readonly files: ProjectFiles;
  readonly live: LiveProject;
  /** As it was last read, mistakes and all. */
  settingsFile: SettingsFile;
  baselineFile: BaselineFile;
}

interface OpenDocument {
  readonly document: TextDocument;
  readonly file: string | undefined;
  live: LiveProject;
}

export interface WorkspaceListener {
  /** The findings of an open document may have changed. */
  onStale(uri: string): void;
  onFileChanged(file: string): void;
  /** Of a configuration or a baseline. */
  onSettingsRead(file: string, mistakes: readonly PlacedMistake[]): void;
  /** A project's settings or its baseline have changed. */
  onReconfigured(): void;
}

/** Knows the project of each open C document, and whose findings a change may alter. */
export class Workspace {
  private readonly documents = new Map<string, OpenDocument>();
  private readonly buffers = new Map<string, TextDocument>();
  /** By root, least recently used first. */
  private readonly projects = new Map<string, DiskProject>();

  constructor(
    private readonly createEngine: EngineFactory,
    private readonly cache: CacheLocation | undefined,
    private folders: readonly string[],
    private readonly editorSettings: Pick<SettingsStore, 'of' | 'whenLoaded'>,
    private readonly listener: WorkspaceListener,
  ) {}

  /** The document, if it is open and is C. */
  document(uri: string): TextDocument | undefined {
    return this.documents.get(uri)?.document;
  }

  isOpen(file: string): boolean {
    return this.buffers.has(file);
  }

  /** Returns false for a document that is not C. */
  open(document: TextDocument): boolean {
    const file = filePathOf(document.uri);
    // Editors disagree on the language of a header, so the name counts too.
    if (document.languageId !== 'c' && (file === undefined || !hasCExtension(file))) return false;

    const live =
      file === undefined
        ? new LiveProject(this.createEngine, NO_FILES, path.dirname(UNTITLED_PATH), {})
        : this.projectFor(file).live;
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

  /** Resolves once the document's analysis can answer without indexing. */
  async whenIndexed(uri: string): Promise<void> {
    await this.editorSettings.whenLoaded();
    const { live, file } = this.documents.get(uri) ?? {};
    if (this.editorSettings.of(file).enable) await live?.index();
    // The document may have moved to another project meanwhile.
    if (this.documents.get(uri)?.live !== live) await this.whenIndexed(uri);
  }

  async whenFileIndexed(file: string): Promise<void> {
    await this.editorSettings.whenLoaded();
    if (this.editorSettings.of(file).enable) await this.projectFor(file).live.index();
  }

  analysisOf(uri: string): Analysis | undefined {
    const open = this.documents.get(uri);
    return open && this.analyse(open);
  }

  /** Of the file's buffer if it is open, and else of what is on disk. Throws if that cannot be read. */
  analysisOfFile(file: string): Analysis {
    const { live, files } = this.projectFor(file);
    // The project hides why a file cannot be read, so a second attempt is made for the cause.
    const text = files.read(file) ?? readSource(file).text;
    const document = this.buffers.get(file) ?? TextDocument.create(URI.file(file).toString(), 'c', 0, text);
    return this.analyse({ document, file, live });
  }

  /** Roots can nest, so a file may be part of several projects. */
  fileChanged(file: string): void {
    for (const project of this.projects.values()) {
      if (isWithin(project.root, file)) this.invalidate(project, [file]);
    }
    this.listener.onFileChanged(file);
  }

  /** Catches up with whatever has changed on disk. */
  async rescan(project: DiskProject): Promise<void> {
    this.reloadSettings(project);
    this.reloadBaseline(project);
    this.invalidate(project, await project.files.relist());
    this.invalidate(project, await project.files.takeOutdated());
    this.findRootsAgain();
  }

  markAllStale(): void {
    for (const uri of this.documents.keys()) this.listener.onStale(uri);
  }

  allFolders(): readonly string[] {
    return this.folders;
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
      this.listener.onStale(uri);
    }
    this.dropIdleProjects();
  }

  dropIdleProjects(): void {
    const idle = this.allProjects().filter((project) => !this.hasOpenDocuments(project));
    for (const { root } of idle.slice(0, -MAX_IDLE_PROJECTS)) this.dropProject(root);
  }

  dispose(): void {
    for (const root of this.projects.keys()) this.dropProject(root);
    this.documents.clear();
    this.buffers.clear();
  }

  private analyse({ document, file, live }: OpenDocument): Analysis {
    const settings = this.editorSettings.of(file);
    const [name, text] = [file ?? UNTITLED_PATH, document.getText()];
    return {
      document,
      settings,
      state: !settings.enable ? 'disabled' : live.excludes(name, settings.rules) ? 'excluded' : 'linted',
      isLeftUpstream: () => live.leavesUpstream(name, settings.rules),
      report: () => (settings.enable ? live.lint(name, text, settings.rules) : EMPTY_REPORT),
      reportOfDraft: (draft) => live.lintDraft(name, draft, settings.rules),
      inspect: (span) => live.inspect(name, text, span),
    };
  }

  private invalidate({ live }: DiskProject, files: readonly string[]): void {
    if (files.length === 0) return;
    for (const file of files) {
      live.fileChanged(file);
      this.listener.onFileChanged(file);
    }
    this.markStale(live);
  }

  /** A configuration with a mistake leaves the last good one in force, so that a typo does not flood the editor. */
  private reloadSettings(project: DiskProject): void {
    if (this.projects.get(project.root) !== project) return;
    const file = readProjectSettings(project.root);
    if (isDeepStrictEqual(file, project.settingsFile)) return;
    project.settingsFile = file;
    this.listener.onSettingsRead(file.path, file.mistakes);
    if (!file.settings) return;
    project.live.reconfigure(file.settings);
    this.markStale(project.live);
    this.listener.onReconfigured();
  }

  /** As with the configuration, the last good one stays in force, through a merge conflict for one. */
  private reloadBaseline(project: DiskProject): void {
    if (this.projects.get(project.root) !== project) return;
    const file = readProjectBaseline(project.root);
    if (isDeepStrictEqual(file, project.baselineFile)) return;
    project.baselineFile = file;
    this.listener.onSettingsRead(file.path, file.mistakes);
    if (!file.entries) return;
    project.live.useBaseline(baselineOf(file));
    this.markStale(project.live);
    this.listener.onReconfigured();
  }

  private markStale(live: LiveProject): void {
    for (const [uri, open] of this.documents) {
      if (open.live === live) this.listener.onStale(uri);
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
    const disk = new DiskFiles(root, { isChosen: this.folders.includes(root), cache: this.cache });
    const files = new ProjectFiles(disk, (file) => this.buffers.get(file)?.getText());
    const settingsFile = readProjectSettings(root);
    const baselineFile = readProjectBaseline(root);
    for (const file of [settingsFile, baselineFile]) this.listener.onSettingsRead(file.path, file.mistakes);
    const live = new LiveProject(this.createEngine, files, root, settingsFile.settings ?? {}, baselineOf(baselineFile));
    return { root, files, settingsFile, baselineFile, live };
  }

  private dropProject(root: string): void {
    const project = this.projects.get(root);
    if (!project) return;
    project.live.dispose();
    // Nothing would notice the repair of these mistakes any more.
    for (const file of [project.settingsFile, project.baselineFile]) this.listener.onSettingsRead(file.path, []);
    this.projects.delete(root);
  }
}
