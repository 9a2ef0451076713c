import { setFlagsFromString } from 'node:v8';

/**
 * How much a WebAssembly function must run before V8 optimises it. By default one small file sets off the optimising
 * of the grammar's huge lexer, which takes longer than the whole run, and Node waits for it before it exits.
 */
const WASM_TIERING_BUDGET = 1_000_000_000;
/** By default the heap may grow to four times what is live, which on a vast tree is gigabytes of garbage. */
const HEAP_GROWTH_PERCENT = 50;

/** Suits V8 to one run of the command. The flags hold for the whole process, so a library must not call this. */
export function tuneV8(): void {
  setFlagsFromString(`--wasm-tiering-budget=${WASM_TIERING_BUDGET}`);
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  // Traces of a few long functions would make V8 put all later ones in the old space, where they keep young garbage alive.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // Inlining the analysis's many small, many-shaped calls costs more compile time than a run wins back.
  setFlagsFromString('--no-turbo-inlining');
}
