import type { DocumentStatus, WorkspaceSummary } from '../../server/src/lsp/protocol';

export type ServerState = 'starting' | 'running' | 'stopped';

export interface StatusWording {
  readonly detail: string;
  readonly level: 'information' | 'warning' | 'error';
  readonly isBusy?: boolean;
  readonly remedy: 'showLog' | 'restart' | 'showSkippedFunctions';
}

/** What the status item says of the active document. `status` is undefined until that has been linted. */
export function describeStatus(server: ServerState, status: DocumentStatus | undefined): StatusWording {
  const calm = { level: 'information', remedy: 'showLog' } as const;
  if (server === 'stopped') return { detail: 'The server is not running', level: 'error', remedy: 'restart' };
  if (server === 'starting' || !status) return { ...calm, detail: 'Reading the project', isBusy: true };
  switch (status.state) {
    case 'disabled':
      return { ...calm, detail: 'Turned off by the setting errlint.enable' };
    case 'excluded':
      return { ...calm, detail: 'Excluded by .errlint.json' };
    case 'failed':
      return { ...calm, detail: 'This file could not be linted', level: 'error' };
    case 'linted':
      if (status.skipped.length === 0) return { ...calm, detail: `${count(status.functions, 'function')} checked` };
      return {
        detail: `${status.skipped.length} of ${count(status.functions, 'function')} skipped`,
        level: status.skipped.every(({ isBeingTyped }) => isBeingTyped) ? 'information' : 'warning',
        remedy: 'showSkippedFunctions',
      };
  }
}

export function describeSummary({ files, findings, skippedFunctions, failedFiles }: WorkspaceSummary): string {
  if (files + failedFiles === 0) return 'errlint found no C file to lint in this workspace.';
  const gaps = [
    ...(skippedFunctions > 0 ? [count(skippedFunctions, 'function')] : []),
    ...(failedFiles > 0 ? [count(failedFiles, 'file')] : []),
  ];
  const found = `errlint: ${count(findings, 'finding')} in ${count(files, 'file')}.`;
  return gaps.length > 0 ? `${found} It skipped ${gaps.join(' and ')}; the log says why.` : found;
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
