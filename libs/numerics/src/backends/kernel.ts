import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** What `libs/numerics/kernel` exports. Pointers and strides are in bytes. */
export interface Kernel {
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  workspaceStart(): number;
  addProduct(
    rows: number,
    columns: number,
    depth: number,
    alpha: number,
    a: number,
    aRowStride: number,
    aStep: number,
    b: number,
    bRowStride: number,
    bStep: number,
    c: number,
    cStride: number,
    lowerOnly: boolean,
  ): void;
  cholesky(size: number, a: number, stride: number): number;
  solveLower(
    size: number,
    l: number,
    lStride: number,
    b: number,
    bStride: number,
    count: number,
  ): void;
  invertLower(size: number, l: number, u: number, stride: number): void;
}

// TypeScript declares WebAssembly only among the browser's types.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65_536;
let compiled: object | undefined;

/** A fresh instance of the kernel, with a memory of its own. */
export function instantiateKernel(): Kernel {
  compiled ??= new WebAssembly.Module(
    readFileSync(createRequire(import.meta.url).resolve('#kernel')),
  );
  return new WebAssembly.Instance(compiled).exports;
}

/** Lays out arrays of these lengths in the kernel's memory. Views from earlier calls go stale. */
export function layOut(kernel: Kernel, lengths: readonly number[]): Float64Array[] {
  let end = kernel.workspaceStart();
  const offsets = lengths.map((length) => {
    const offset = end;
    end += Math.ceil(length / 8) * 64;
    return offset;
  });
  const missing = end - kernel.memory.buffer.byteLength;
  if (missing > 0) kernel.memory.grow(Math.ceil(missing / PAGE_BYTES));
  return lengths.map((length, i) => new Float64Array(kernel.memory.buffer, offsets[i], length));
}
