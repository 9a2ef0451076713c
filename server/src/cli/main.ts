#!/usr/bin/env node
import { createRequire } from 'node:module';
import { setFlagsFromString } from 'node:v8';
import { version } from '../../../package.json';
import { describeError } from '../project/file-errors';
import { loadBundledParser } from '../project/grammar-files';
import { Project } from '../project/project';
import { RULES } from '../rules/registry';
import { ExitStatus } from './exit-status';
import { printable } from './printable';
import { runCommandLine } from './run';
import { processTerminal } from './terminal';

/**
 * How much a WebAssembly function must run before V8 optimises it. By default one small file sets off the optimising
 * of the grammar's huge lexer, which takes longer than the whole run, and Node waits for it before it exits.
 */
const WASM_TIERING_BUDGET = 1_000_000_000;

const terminal = processTerminal();

runCommandLine(process.argv.slice(2), terminal, {
  version,
  rules: RULES,
  async loadEngine() {
    setFlagsFromString(`--wasm-tiering-budget=${WASM_TIERING_BUDGET}`);
    // Inlining the analysis's many small, many-shaped calls costs more compile time than a run wins back.
    setFlagsFromString('--no-turbo-inlining');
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
