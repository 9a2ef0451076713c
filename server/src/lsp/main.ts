import { createConnection } from 'vscode-languageserver/node';
import { userCache } from '../project/cache/cache-location';
import { loadBundledParser } from '../project/grammar-files';
import { Project } from '../project/project';
import { serve } from './server';

// The library picks its transport from the arguments, and throws if they name none.
const namesTransport = process.argv.slice(2).some((argument) => /^--(stdio|node-ipc|socket|pipe)(=|$)/.test(argument));
if (!namesTransport) process.argv.push('--stdio');

const cache = process.argv.includes('--no-cache') ? undefined : userCache(process.env);

serve(
  createConnection(),
  async () => {
    const parser = await loadBundledParser();
    return (files, declared) => new Project(parser, files, declared);
  },
  cache,
);
