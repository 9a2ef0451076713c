// Preloaded into the server. Answers any message from the parent with what is left after a full collection.
export interface LiveMemory {
  readonly heap: number;
  readonly wasm: number;
  readonly resident: number;
}

interface Memory {
  readonly buffer: ArrayBuffer;
}
declare const WebAssembly: { Memory: new (descriptor: object) => Memory };

// Node.js does not report WebAssembly's memory apart, so each one is noted as it is made.
const memories: Memory[] = [];
WebAssembly.Memory = class extends WebAssembly.Memory {
  constructor(descriptor: object) {
    super(descriptor);
    memories.push(this);
  }
};

process.on('message', () => {
  globalThis.gc?.();
  const { heapUsed, rss } = process.memoryUsage();
  const wasm = memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
  process.send?.({ heap: heapUsed, wasm, resident: rss } satisfies LiveMemory);
});
