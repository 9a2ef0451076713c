import { existsSync } from 'node:fs';
import path from 'node:path';
import { URI } from 'vscode-uri';

const BESIDE_BUNDLE = path.join(__dirname, '../docs/rules');
const BESIDE_SOURCE = path.join(__dirname, '../../../docs/rules');
const FOLDER = [BESIDE_BUNDLE, BESIDE_SOURCE].find(existsSync) ?? BESIDE_BUNDLE;

/** The pages ship with the server, so an explanation needs no network and fits the version that is installed. */
export function rulePageUri(rule: string): string {
  return URI.file(path.join(FOLDER, `${rule}.md`)).toString();
}
