import path from 'node:path';
import type { Locator, Page } from 'playwright-core';

const SCREENSHOTS = path.join(__dirname, 'screenshots');

/** What a user does in VS Code's window, by keyboard and mouse. */
export class Workbench {
  constructor(readonly page: Page) {}

  get squiggles(): Locator {
    return this.page.locator('.squiggly-error, .squiggly-warning, .squiggly-info');
  }

  problem(text: string): Locator {
    return this.page.locator('.markers-panel .monaco-list-row', { hasText: text });
  }

  notification(text: string | RegExp): Locator {
    return this.page.locator('.notification-toast', { hasText: text });
  }

  /** The first run of text in one colour that holds `text`. */
  token(text: string): Locator {
    return this.page.locator('.editor-instance .view-line > span > span', { hasText: text }).first();
  }

  async screenshot(name: string, clip?: { x: number; y: number; width: number; height: number }): Promise<void> {
    await this.page.screenshot({ path: path.join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`), clip });
  }

  async open(name: string): Promise<void> {
    await this.page.getByRole('treeitem', { name }).first().dblclick();
    await this.page.locator(`.monaco-editor[data-uri$="${name}"] .view-lines`).click();
  }

  async openWithFindings(name: string): Promise<void> {
    await this.open(name);
    await this.squiggles.first().waitFor({ state: 'attached' });
  }

  async whenClean(): Promise<void> {
    await this.squiggles.first().waitFor({ state: 'detached' });
  }

  async runCommand(title: string): Promise<void> {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-box input').fill(`>${title}`);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: title }).first().click();
  }

  async save(): Promise<void> {
    await this.page.locator('.tab.dirty').waitFor();
    await this.page.keyboard.press('Control+s');
    await this.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  }

  async goToNextProblem(): Promise<void> {
    await this.page.keyboard.press('F8');
    await this.page.locator('.marker-widget').waitFor();
    await this.page.keyboard.press('Escape');
  }

  /** Opens the quick fixes of the next problem, and gives the rows of the menu. */
  async openQuickFixes(): Promise<Locator> {
    await this.goToNextProblem();
    await this.page.locator('.lightBulbWidget, [class*="codicon-gutter-lightbulb"]').first().waitFor();
    await this.page.keyboard.press('Control+.');
    const rows = this.page.locator('.action-widget .monaco-list-row.action');
    await rows.first().waitFor();
    return rows;
  }

  async chooseQuickFix(title: string): Promise<void> {
    const titles = await (await this.openQuickFixes()).allInnerTexts();
    const index = titles.findIndex((each) => each.includes(title));
    if (index < 0) throw new Error(`'${title}' is not among ${titles.join(', ')}`);
    for (let step = 0; step < index; step++) await this.page.keyboard.press('ArrowDown');
    await this.page.keyboard.press('Enter');
  }

  /** Shows the hover at the cursor, and gives its text once that holds `awaited`. */
  async hoverText(awaited: string): Promise<string> {
    await this.runCommand('Show or Focus Hover');
    return this.page.locator('.monaco-hover:visible', { hasText: awaited }).innerText();
  }
}
