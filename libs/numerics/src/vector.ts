// The offsets let a matrix work on its rows without making a view of each.

/** Σ a[aStart + i] · b[bStart + i], in four running sums that the processor can overlap. */
export function dot(
  a: Float64Array,
  b: Float64Array,
  length: number = a.length,
  aStart: number = 0,
  bStart: number = 0,
): number {
  let sum0 = 0;
  let sum1 = 0;
  let sum2 = 0;
  let sum3 = 0;
  let i = aStart;
  let j = bStart;
  const end = aStart + length;
  for (; i + 3 < end; i += 4, j += 4) {
    sum0 += a[i] * b[j];
    sum1 += a[i + 1] * b[j + 1];
    sum2 += a[i + 2] * b[j + 2];
    sum3 += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) sum0 += a[i] * b[j];
  return sum0 + sum1 + (sum2 + sum3);
}

/** target[i] += factor · source[sourceStart + i] */
export function addScaled(
  target: Float64Array,
  factor: number,
  source: Float64Array,
  length: number = target.length,
  sourceStart: number = 0,
): void {
  for (let i = 0; i < length; i++) target[i] += factor * source[sourceStart + i];
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

export function normalised(vector: Float64Array): Float64Array {
  const length = norm(vector);
  return vector.map((entry) => entry / length);
}

/** Removes, in place, all that lies along an orthonormal basis. Twice, as rounding demands. */
export function orthogonalise(vector: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (let pass = 0; pass < 2; pass++) {
    for (const direction of basis) addScaled(vector, -dot(vector, direction), direction);
  }
  return vector;
}

/** The vectors, end to end. */
export function joined(vectors: readonly Float64Array[]): Float64Array {
  const whole = new Float64Array(vectors.reduce((length, vector) => length + vector.length, 0));
  let at = 0;
  for (const vector of vectors) {
    whole.set(vector, at);
    at += vector.length;
  }
  return whole;
}

/** 0, 1, …, count − 1 */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, i) => i);
}

/** At most this many of 0, 1, …, count − 1, evenly spread. */
export function evenlySpread(count: number, most: number): number[] {
  const kept = Math.min(count, most);
  return upTo(kept).map((i) => Math.floor((i * count) / kept));
}
