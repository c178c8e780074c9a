// The WebAssembly SIMD kernel for vectors and images, in AssemblyScript. All numbers are float64;
// pointers and strides are in bytes. The caller owns all memory from `workspaceStart()` upwards.

export { differences, differencesAdjoint } from './differences';
export {
  gather,
  multiplyBlock,
  oddPass,
  radix2Pass,
  radix4Pass,
  scatter,
  weighAndSwap,
} from './fft';
export { orders, orderSlopes, pick, tally } from './orders';
export { combine, dot, multiply, relaxAndShrink } from './vectors';

export function workspaceStart(): usize {
  return (__heap_base + 63) & ~63;
}
