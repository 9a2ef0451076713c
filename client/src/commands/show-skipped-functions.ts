import { Range, window } from 'vscode';
import type { StatusItem } from '../status-item';

/** Lists the skipped functions of the active file, with the reasons, and goes to the one that is picked. */
export async function showSkippedFunctions(statusItem: StatusItem): Promise<void> {
  const document = window.activeTextEditor?.document;
  const status = statusItem.statusOf(document);
  if (!document || status?.state !== 'linted') throw new Error('the active file has not been linted');
  if (status.skipped.length === 0) {
    void window.showInformationMessage('errlint skipped no function of this file.');
    return;
  }
  const items = status.skipped.map(({ name, reason, range }) => ({ label: name, detail: reason, range }));
  const picked = await window.showQuickPick(items, { title: 'Functions that errlint did not check' });
  if (!picked) return;
  const { start, end } = picked.range;
  await window.showTextDocument(document, {
    selection: new Range(start.line, start.character, end.line, end.character),
  });
}
