import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { afterEach } from 'mocha';
import { ExitNotification } from 'vscode-languageserver';
import { FakeEditor } from './fake-editor';

export interface ServerProcess {
  readonly editor: FakeEditor;
  /** Ends the server as an editor would, and gives its exit status. */
  readonly quit: () => Promise<number | null>;
}

/** Call in a `describe`. Gives a function that runs Node.js as a server on stdio, until the test ends. */
export function useServerProcesses(): (args: readonly string[]) => ServerProcess {
  const children: ChildProcess[] = [];
  afterEach(() => {
    for (const child of children.splice(0)) child.kill();
  });
  return (args) => {
    const child = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    children.push(child);
    const editor = new FakeEditor(child.stdout, child.stdin);
    const exited = once(child, 'exit');
    // Disposal rejects the pending requests, so a crash fails its test at once.
    void exited.then(() => editor.connection.dispose());
    const quit = async (): Promise<number | null> => {
      await editor.shutdown();
      await editor.connection.sendNotification(ExitNotification.type);
      await exited;
      return child.exitCode;
    };
    return { editor, quit };
  };
}
