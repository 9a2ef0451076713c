// Loaded before all tests, so that no command or server that they start writes to the user's own cache.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const folder = mkdtempSync(path.join(tmpdir(), 'errlint-cache-'));
process.env.ERRLINT_CACHE_DIR = folder;
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
