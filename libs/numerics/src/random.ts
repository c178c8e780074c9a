import { createHash } from 'node:crypto';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import type { RandomGenerator } from 'pure-rand/types/RandomGenerator';

/** A seeded stream of random numbers. */
export class Random {
  private readonly generator: RandomGenerator;

  /** The key, such as a seed, a purpose and a revision, is hashed: near keys give unrelated streams. */
  constructor(...key: readonly (number | string)[]) {
    const digest = createHash('sha256').update(JSON.stringify(key)).digest();
    this.generator = xoroshiro128plusFromState([0, 4, 8, 12].map((at) => digest.readInt32LE(at)));
  }

  /** In [0, 1). */
  uniform(): number {
    return uniformFloat64(this.generator);
  }

  /** One of 0, …, count − 1. */
  index(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  /** Standard normal, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** For 2 degrees of freedom or more (Marsaglia and Tsang, ACM Trans. Math. Softw. 26:363, 2000). */
  chiSquared(freedom: number): number {
    const d = freedom / 2 - 1 / 3;
    for (;;) {
      const z = this.normal();
      const v = (1 + z / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && Math.log(this.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v)))
        return 2 * d * v;
    }
  }

  normals(count: number): Float64Array {
    return new Float64Array(count).map(() => this.normal());
  }

  /** Fills a vector with ±size. Where only the covariance matters, it is a far cheaper noise than normals. */
  fillWithSigns(vector: Float64Array, size: number): void {
    for (let i = 0, bits = 0; i < vector.length; i++, bits >>= 1) {
      if (i % 24 === 0) bits = this.generator.next() >>> 8;
      vector[i] = size * (2 * (bits & 1) - 1);
    }
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let i = result.length - 1; i > 0; i--) {
      const j = this.index(i + 1);
      [result[i], result[j]] = [result[j], result[i]];
    }
    return result;
  }
}
