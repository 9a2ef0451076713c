#!/usr/bin/env node
import { createRequire } from 'node:module';
import path from 'node:path';
import { version } from '../../../package.json';
import { describeError } from '../project/file-errors';
import { loadBundledParser } from '../project/grammar-files';
import { Project } from '../project/project';
import { tuneV8 } from '../project/tune-v8';
import { RULES } from '../rules/registry';
import { ExitStatus } from './exit-status';
import { printable } from './printable';
import { runCommandLine } from './run';
import { processTerminal } from './terminal';

const terminal = processTerminal();

runCommandLine(process.argv.slice(2), terminal, {
  version,
  rules: RULES,
  workerScript: path.join(__dirname, 'worker.js'),
  async loadEngine() {
    tuneV8();
    const parser = await loadBundledParser();
    return (files, declared) => new Project(parser, files, declared);
  },
  startLanguageServer() {
    // A bundle of its own, so that a plain run does not pay to load the protocol libraries.
    createRequire(__filename)('./server.js');
  },
}).then(
  (status) => {
    process.exitCode = status;
  },
  (error: unknown) => {
    terminal.stderr.write(`errlint: internal error: ${printable(describeError(error))}\n`);
    process.exitCode = ExitStatus.trouble;
  },
);
