import { growTo, instantiate, type Memory } from '../webassembly.js';

/** What `libs/numerics/kernel/matrices` exports. Pointers and strides are in bytes. */
export interface Kernel {
  readonly memory: Memory;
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

/** A fresh instance, with a memory of its own. */
export function instantiateKernel(): Kernel {
  return instantiate('matrices') as Kernel;
}

/** Lays out arrays of these lengths in the kernel's memory. Views from earlier calls go stale. */
export function layOut(kernel: Kernel, lengths: readonly number[]): Float64Array[] {
  let end = kernel.workspaceStart();
  const offsets = lengths.map((length) => {
    const offset = end;
    end += Math.ceil(length / 8) * 64;
    return offset;
  });
  growTo(kernel.memory, end);
  return lengths.map((length, i) => new Float64Array(kernel.memory.buffer, offsets[i], length));
}
