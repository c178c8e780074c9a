// The WebAssembly SIMD kernel for matrices, in AssemblyScript. They are row-major float64; pointers
// and strides are in bytes. The caller owns all memory from `workspaceStart()` upwards.

export { addProduct } from './product';
export { cholesky, invertLower, solveLower } from './triangular';

export function workspaceStart(): usize {
  return (__heap_base + 63) & ~63;
}
