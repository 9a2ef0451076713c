#!/usr/bin/env node
// Runs the errlint command of this clone, with this script's arguments.
import { pathToFileURL } from 'node:url';
import { builtCli } from './built-cli.mjs';

await import(pathToFileURL(builtCli()).href);
