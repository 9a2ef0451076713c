import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';

/** The server's log, as the client shows it. */
export class Log {
  private hasAlerted = false;

  constructor(private readonly connection: Connection) {}

  info(message: string): void {
    this.connection.console.info(message);
  }

  /** Only the first failure interrupts the user, since the next keystroke is likely to repeat it. */
  failure(activity: string, error: unknown): void {
    const cause = error instanceof Error ? error : new Error(String(error));
    this.connection.console.error(`Could not ${activity}: ${cause.stack ?? cause.message}`);
    if (this.hasAlerted) return;
    this.hasAlerted = true;
    this.alert(`errlint could not ${activity}. Its log has the cause.`);
  }

  /** Interrupts the user. */
  alert(message: string): void {
    this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }).catch(() => {
      // The client is gone, so there is nobody left to tell.
    });
  }

  /** Runs work that no request is waiting for. Unguarded, its exception would end the process. */
  guard(activity: string, work: () => Promise<unknown>): void {
    work().catch((error: unknown) => {
      this.failure(activity, error);
    });
  }
}
