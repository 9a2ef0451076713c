// Collects the licences of bundled packages. They come from the build's own inputs, so they cannot go stale.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

function noticeFor(folder) {
  const { name, version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const licenseFile = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (licenseFile === undefined) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  return `${name} ${version} (${license})\n\n${readFileSync(path.join(folder, licenseFile), 'utf8').trim()}\n`;
}

/** The text of the notices file, given the paths of the shipped files relative to `root`. */
export function thirdPartyNotices(root, shippedFiles) {
  const folders = new Set(shippedFiles.flatMap((file) => PACKAGE_FOLDER.exec(file) ?? []));
  const notices = new Set([...folders].map((folder) => noticeFor(path.join(root, folder))));
  return ['errlint includes the following software.\n', ...[...notices].sort()].join(`\n${'-'.repeat(80)}\n\n`);
}
