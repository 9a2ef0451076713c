import type { Terminal } from './terminal';

/** A run that is over by then shows no bar. */
const FIRST_DRAW_MS = 1000;
const REDRAW_MS = 100;
/** With its counts the bar fits in 40 columns, since a line that wraps cannot be redrawn. */
const BAR_WIDTH = 18;
const ERASE_LINE = '\r\x1b[K';

/** One line on a terminal's stderr. Linting never yields to a timer, so the bar is drawn as files are reported. */
export class ProgressBar {
  private nextDraw: number;
  private isShown = false;

  constructor(
    private readonly terminal: Pick<Terminal, 'stderr' | 'env'>,
    private readonly now: () => number = () => performance.now(),
  ) {
    this.nextDraw = terminal.stderr.isTerminal && terminal.env.TERM !== 'dumb' ? now() + FIRST_DRAW_MS : Infinity;
  }

  update(done: number, total: number): void {
    if (this.now() < this.nextDraw) return;
    this.nextDraw = this.now() + REDRAW_MS;
    this.isShown = true;
    const bar = '='.repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH);
    this.terminal.stderr.write(`${ERASE_LINE}[${bar}] ${done}/${total} files`);
  }

  erase(): void {
    if (this.isShown) this.terminal.stderr.write(ERASE_LINE);
    this.isShown = false;
  }
}
