import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const ENTRY = path.join(__dirname, '.cache/node_modules/code-server/out/node/entry.js');

/** No welcome page, no automatic saves, and nothing that would reach for the network. */
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.enableExperiments': false,
  'files.autoSave': 'off',
  'telemetry.telemetryLevel': 'off',
  'extensions.ignoreRecommendations': true,
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'remote.autoForwardPorts': false,
  // Without its prompt, a new folder opens untrusted.
  'security.workspace.trust.startupPrompt': 'never',
};

/** VS Code on a loopback port, with one extension installed and all its state in a folder of its own. */
export class CodeServer {
  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
  ) {}

  static async start(home: string, vsix: string, settings: object): Promise<CodeServer> {
    const data = path.join(home, 'data');
    mkdirSync(path.join(data, 'User'), { recursive: true });
    writeFileSync(path.join(data, 'User/settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));

    const env = { ...process.env, HOME: home, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, EXTENSIONS_GALLERY: '{}' };
    const command = [ENTRY, '--user-data-dir', data, '--extensions-dir', path.join(home, 'extensions')];
    command.push('--disable-telemetry', '--disable-update-check');
    execFileSync(process.execPath, [...command, '--install-extension', vsix], { env, stdio: 'pipe' });

    command.push(
      '--bind-addr',
      '127.0.0.1:0',
      '--auth',
      'none',
      '--disable-proxy',
      '--disable-getting-started-override',
    );
    // In a process group of its own, so that `stop` ends its children too.
    const child = spawn(process.execPath, command, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
    return new CodeServer(child, await listeningUrl(child));
  }

  async stop(): Promise<void> {
    const { pid, exitCode, signalCode } = this.child;
    if (pid === undefined || exitCode !== null || signalCode !== null) return;
    process.kill(-pid, 'SIGKILL');
    await once(this.child, 'exit');
  }
}

function listeningUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output += chunk.toString();
      const url = /HTTP server listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(output)?.[1];
      if (url !== undefined) resolve(url);
    };
    child.stdout?.on('data', read);
    child.stderr?.on('data', read);
    child.once('exit', () => reject(new Error(`code-server ended before it listened:\n${output}`)));
  });
}
