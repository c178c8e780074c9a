import { growTo } from '../webassembly.js';
import { type SignalKernel, signalKernel } from './kernel.js';

let top: number | undefined;
/** Each growth of the memory gives it another buffer object. */
const buffers = new WeakSet<ArrayBufferLike>();

/**
 * Vectors in the SIMD kernel's memory, and the operations on them. They live until the `withWorkspace`
 * that was innermost at their allocation returns, so results are copied out with `slice()`.
 */
export class Workspace {
  readonly kernel: SignalKernel = signalKernel().kernel;
  private readonly memory = signalKernel().memory;

  /** Zeros, or a copy. */
  vector(from: number | ArrayLike<number>): Float64Array {
    const length = typeof from === 'number' ? from : from.length;
    const start = top!;
    // The spare line keeps vectors of a power-of-two length out of each other's cache sets.
    const end = start + (Math.ceil(length / 8) + 1) * 64;
    growTo(this.memory, end);
    top = end;
    const vector = new Float64Array(this.memory.buffer, start, length);
    buffers.add(vector.buffer);
    if (typeof from === 'number') vector.fill(0);
    else vector.set(from);
    return vector;
  }

  /** A copy. */
  integers(from: Int32Array): Int32Array {
    const { buffer, byteOffset } = this.vector(Math.ceil(from.length / 2));
    const integers = new Int32Array(buffer, byteOffset, from.length);
    integers.set(from);
    return integers;
  }

  /** A new vector of the entries at these places. Both lie in the workspace. */
  picked(entries: Float64Array, places: Int32Array): Float64Array {
    const result = this.vector(places.length);
    this.kernel.pick(places.length, result.byteOffset, entries.byteOffset, places.byteOffset);
    return result;
  }

  /** The pointer to a workspace vector, which must have this length. */
  addressOf(vector: Float64Array, length: number): number {
    if (!buffers.has(vector.buffer)) throw new TypeError('the vector is not in a workspace');
    if (vector.length !== length)
      throw new RangeError(`expected ${length} numbers, not ${vector.length}`);
    return vector.byteOffset;
  }

  dot(a: Float64Array, b: Float64Array): number {
    const { length } = a;
    return this.kernel.dot(length, this.addressOf(a, length), this.addressOf(b, length));
  }

  /** result ← α·a + β·b */
  combine(
    result: Float64Array,
    alpha: number,
    a: Float64Array,
    beta: number,
    b: Float64Array,
  ): void {
    const { length } = result;
    this.kernel.combine(
      length,
      this.addressOf(result, length),
      alpha,
      this.addressOf(a, length),
      beta,
      this.addressOf(b, length),
    );
  }

  /** result ← α·a */
  scale(result: Float64Array, alpha: number, a: Float64Array): void {
    this.combine(result, alpha, a, 0, a);
  }

  /** result ← a·b, for complex vectors */
  multiplyComplex(result: Float64Array, a: Float64Array, b: Float64Array): void {
    this.complexProduct(result, a, b, false);
  }

  /** result += ā·b */
  addConjugateProduct(result: Float64Array, a: Float64Array, b: Float64Array): void {
    this.complexProduct(result, a, b, true);
  }

  private complexProduct(
    result: Float64Array,
    a: Float64Array,
    b: Float64Array,
    adjoint: boolean,
  ): void {
    const [to, left, right] = [result, a, b].map((each) => this.addressOf(each, result.length));
    this.kernel.multiplyComplex(result.length / 2, to, left, right, adjoint);
  }

  /** result ← a · weights, where the weights repeat for each plane of a. */
  weigh(result: Float64Array, a: Float64Array, weights: Float64Array): void {
    const count = weights.length;
    if (count === 0) return;
    const length = Math.floor(a.length / count) * count;
    const to = this.addressOf(result, length);
    const from = this.addressOf(a, length);
    for (let at = 0; at < length * 8; at += count * 8) {
      this.kernel.multiply(count, to + at, from + at, this.addressOf(weights, count));
    }
  }
}

export function withWorkspace<Result>(work: (space: Workspace) => Result): Result {
  const space = new Workspace();
  const outer = top;
  top ??= space.kernel.workspaceStart();
  try {
    return work(space);
  } finally {
    top = outer;
  }
}
