import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';

export function cancelled(): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
}

/** Rejects as soon as the request is cancelled. The work goes on, since others may be waiting for it. */
export function unlessCancelled<Result>(token: CancellationToken, work: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    if (token.isCancellationRequested) reject(cancelled());
    const listener = token.onCancellationRequested(() => {
      reject(cancelled());
    });
    void work.then(resolve, reject).finally(() => {
      listener.dispose();
    });
  });
}
