#!/usr/bin/env node
import { createRequire } from 'node:module';
import { version } from '../../../package.json';
import { describeError } from '../project/file-errors';
import { loadBundledParser } from '../project/grammar-files';
import { Project } from '../project/project';
import { RULES } from '../rules/registry';
import { ExitStatus } from './exit-status';
import { processTerminal } from './terminal';
import { printable } from './printable';
import { runCommandLine } from './run';

const terminal = processTerminal();

runCommandLine(process.argv.slice(2), terminal, {
  version,
  rules: RULES,
  async loadEngine() {
    const parser = await loadBundledParser();
    return (files) => new Project(parser, files);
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
