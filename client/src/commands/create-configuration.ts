import { Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { STARTER_CONFIGURATION } from '../../../server/src/project/configuration/starter';
import { CONFIG_FILE_NAME } from '../../../server/src/project/root';

/** Opens a workspace folder's configuration, after writing a starter if it has none. */
export async function createConfiguration(): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) throw new Error('open a folder first');
  const placeHolder = `The folder for ${CONFIG_FILE_NAME}`;
  const folder = folders.length === 1 ? folders[0] : await window.showWorkspaceFolderPick({ placeHolder });
  if (!folder) return;

  const file = Uri.joinPath(folder.uri, CONFIG_FILE_NAME);
  const edit = new WorkspaceEdit();
  edit.createFile(file, { ignoreIfExists: true, contents: Buffer.from(STARTER_CONFIGURATION) });
  if (!(await workspace.applyEdit(edit))) throw new Error(`${file.fsPath} cannot be written`);
  await window.showTextDocument(file);
}
