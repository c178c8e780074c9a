// The WebAssembly SIMD kernel for vectors and images, in AssemblyScript. All numbers are float64;
// pointers and strides are in bytes. The caller owns all memory from `workspaceStart()` upwards.

export { differences, differencesAdjoint } from './differences';
export { gather, scatter } from './blocks';
export { grid } from './gridding';
export { orders, orderSlopes, pick, tally } from './orders';
export {
  multiplyBlock,
  oddPass,
  radix2Pass,
  radix3Pass,
  radix4Pass,
  radix5Pass,
  weighAndSwap,
} from './passes';
export { clear, combine, dot, multiply, multiplyComplex, relaxAndShrink } from './vectors';

export function workspaceStart(): usize {
  return (__heap_base + 63) & ~63;
}
