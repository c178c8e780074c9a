import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;

export interface Memory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

// TypeScript declares WebAssembly only among the browser's types.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
  Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => Memory;
};

/** The exports of one of the kernels in `libs/numerics/kernel`. */
export function instantiate(name: 'matrices' | 'signals', memory?: Memory): unknown {
  const bytes = readFileSync(createRequire(import.meta.url).resolve(`#kernel/${name}`));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } }).exports;
}

/** Unlike an ordinary memory, a shared one keeps its views valid when it grows. */
export function sharedMemory(): Memory {
  return new WebAssembly.Memory({ initial: 1, maximum: MOST_PAGES, shared: true });
}

export function growTo(memory: Memory, bytes: number): void {
  if (bytes > MOST_PAGES * PAGE_BYTES)
    throw new RangeError('The problem needs more than the 4 GiB that WebAssembly can address.');
  const missing = bytes - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
}
