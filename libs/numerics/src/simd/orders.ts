import type { Workspace } from './workspace.js';

/** What multiplies `singles`, `pairs` and `all` in a sum of them. */
export type OrderWeights = readonly [number, number, number];

/**
 * Entry by entry over workspace vectors t₁ … t_d: the sums of their products one, two, and any number at a time.
 *
 *   singles = Σ tᵢ,   pairs = Σ tᵢ·tⱼ over i < j,   all = Π (1 + tᵢ)
 */
export class Orders {
  readonly singles: Float64Array;
  readonly pairs: Float64Array;
  readonly all: Float64Array;
  private readonly scratch: Float64Array;
  private readonly pointers: Int32Array;
  private length = 0;

  constructor(
    private readonly space: Workspace,
    vectorCount: number,
    capacity: number,
  ) {
    [this.singles, this.pairs, this.all, this.scratch] = [0, 1, 2, 3].map(() =>
      space.vector(capacity),
    );
    this.pointers = space.integers(new Int32Array(vectorCount));
  }

  /** Works out the first `length` entries, to which the other methods then apply. */
  of(vectors: readonly Float64Array[], length: number): this {
    const { singles, pairs, all, pointers } = this;
    for (let k = 0; k < vectors.length; k++) pointers[k] = vectors[k].byteOffset;
    this.length = length;
    this.space.kernel.orders(
      length,
      vectors.length,
      pointers.byteOffset,
      singles.byteOffset,
      pairs.byteOffset,
      all.byteOffset,
    );
    return this;
  }

  /** Their weighted sum, plus a constant. */
  writeSum([a, b, c]: OrderWeights, constant: number, result: Float64Array): void {
    const { singles, pairs, all, length, space } = this;
    const total = this.scratch.fill(constant, 0, length).byteOffset;
    space.kernel.combine(length, total, 1, total, a, singles.byteOffset);
    space.kernel.combine(length, total, 1, total, b, pairs.byteOffset);
    space.kernel.combine(length, total, 1, total, c, all.byteOffset);
    result.set(this.scratch.subarray(0, length));
  }

  /** The inner product of each with a workspace vector. */
  dots(weights: Float64Array): number[] {
    return [this.singles, this.pairs, this.all].map((order) =>
      this.space.kernel.dot(this.length, order.byteOffset, weights.byteOffset),
    );
  }

  /** totals[places[j]] += weights[j]·∂(their weighted sum)/∂t[j], where t is one of the vectors. All lie in the workspace. */
  tallySlopes(
    [a, b, c]: OrderWeights,
    t: Float64Array,
    weights: Float64Array,
    places: Int32Array,
    totals: Float64Array,
  ): void {
    const { singles, all, scratch, length } = this;
    const { kernel } = this.space;
    kernel.orderSlopes(
      length,
      scratch.byteOffset,
      weights.byteOffset,
      t.byteOffset,
      singles.byteOffset,
      all.byteOffset,
      a,
      b,
      c,
    );
    kernel.tally(length, totals.byteOffset, scratch.byteOffset, places.byteOffset);
  }
}
