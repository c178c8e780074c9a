import { Matrix } from '#numerics';

/**
 * Entry by entry over vectors t₁ … t_d: the sums of their products one, two, and any number at a time.
 *
 *   singles = Σ tᵢ,   pairs = Σ tᵢ·tⱼ over i < j,   all = Π (1 + tᵢ)
 */
export class Orders {
  readonly singles: Float64Array;
  readonly pairs: Float64Array;
  readonly all: Float64Array;
  private readonly zeros: Float64Array;

  constructor(capacity: number) {
    const store = new Matrix(4, capacity);
    [this.singles, this.pairs, this.all, this.zeros] = [0, 1, 2, 3].map((i) => store.row(i));
  }

  /** Works out the first `length` entries. Four vectors a pass save most of the traffic with memory. */
  of(vectors: readonly Float64Array[], length: number): this {
    const { singles, pairs, all, zeros } = this;
    singles.fill(0, 0, length);
    pairs.fill(0, 0, length);
    all.fill(1, 0, length);
    for (let k = 0; k < vectors.length; k += 4) {
      const a = vectors[k];
      const b = k + 1 < vectors.length ? vectors[k + 1] : zeros;
      const c = k + 2 < vectors.length ? vectors[k + 2] : zeros;
      const d = k + 3 < vectors.length ? vectors[k + 3] : zeros;
      for (let j = 0; j < length; j++) {
        const first = a[j] + b[j];
        const second = c[j] + d[j];
        pairs[j] += singles[j] * (first + second) + first * second + a[j] * b[j] + c[j] * d[j];
        singles[j] += first + second;
        all[j] *= (1 + a[j]) * (1 + b[j]) * ((1 + c[j]) * (1 + d[j]));
      }
    }
    return this;
  }

  /** Each order by itself at one entry: one at a time, two, and three or more. */
  at(j: number): number[] {
    const { singles, pairs, all } = this;
    return [singles[j], pairs[j], all[j] - 1 - singles[j] - pairs[j]];
  }
}
