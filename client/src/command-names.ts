/** Users bind keys to these, so a released one is never renamed. A test holds the manifest to them. */
export const Command = {
  fixAll: 'errlint.fixAll',
  lintWorkspace: 'errlint.lintWorkspace',
  createConfiguration: 'errlint.createConfiguration',
  restart: 'errlint.restart',
  showLog: 'errlint.showLog',
  showSkippedFunctions: 'errlint.showSkippedFunctions',
} as const;
