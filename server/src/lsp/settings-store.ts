import { isDeepStrictEqual } from 'node:util';
import type { Connection } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { isWithin } from '../project/is-within';
import type { ClientFeatures } from './client-features';
import type { Log } from './log';
import { type EditorSettings, memberOf, readEditorSettings, SETTINGS_SECTION } from './settings';

interface ScopedSettings {
  readonly general: EditorSettings;
  /** Innermost folder first. */
  readonly byFolder: readonly (readonly [string, EditorSettings])[];
}

const DEFAULTS: ScopedSettings = { general: readEditorSettings(undefined, () => undefined), byFolder: [] };

/** The editor's settings for each workspace folder: asked for where the client can answer, and else as it sent them. */
export class SettingsStore {
  private settings = DEFAULTS;
  private sentSection: unknown;
  private loading: Promise<void> = Promise.resolve();
  private reportedMistakes = new Set<string>();

  constructor(
    private readonly connection: Connection,
    private readonly features: ClientFeatures,
    private readonly log: Log,
    private readonly onChange: () => void,
  ) {}

  /** `file` is undefined for a document that is no file. */
  of(file: string | undefined): EditorSettings {
    const { general, byFolder } = this.settings;
    return byFolder.find(([folder]) => file !== undefined && isWithin(folder, file))?.[1] ?? general;
  }

  /** Awaited before a lint, so that no finding of a rule that is turned off flashes by. */
  whenLoaded(): Promise<void> {
    return this.loading;
  }

  /** Takes `initializationOptions`, or the `settings` of a change notification. */
  receive(sent: unknown): void {
    this.sentSection = memberOf(sent, SETTINGS_SECTION) ?? this.sentSection;
  }

  reload(folders: readonly string[]): void {
    this.loading = this.loading
      .then(() => this.load(folders.toSorted((a, b) => b.length - a.length)))
      .catch((error: unknown) => {
        this.log.failure('read the settings', error);
      });
  }

  private async load(folders: readonly string[]): Promise<void> {
    const [general, ...scoped] = await this.ask(folders);
    const mistakes = new Set<string>();
    const read = (section: unknown): EditorSettings =>
      readEditorSettings(section ?? this.sentSection, (mistake) => mistakes.add(mistake));
    const settings: ScopedSettings = {
      general: read(general),
      byFolder: folders.map((folder, index) => [folder, read(scoped[index])]),
    };
    for (const mistake of mistakes) if (!this.reportedMistakes.has(mistake)) this.log.alert(mistake);
    this.reportedMistakes = mistakes;
    const previous = this.settings;
    if (previous !== DEFAULTS && isDeepStrictEqual(settings, previous)) return;
    this.settings = settings;
    // Nothing has been linted before the first load.
    if (previous !== DEFAULTS) this.onChange();
  }

  private async ask(folders: readonly string[]): Promise<unknown[]> {
    if (!this.features.configurationRequests) return [];
    const scopes = [undefined, ...folders.map((folder) => URI.file(folder).toString())];
    try {
      return (await this.connection.workspace.getConfiguration(
        scopes.map((scopeUri) => ({ scopeUri, section: SETTINGS_SECTION })),
      )) as unknown[];
    } catch {
      this.log.info('The editor declined to tell its settings.');
      return [];
    }
  }
}
