// Cholesky and triangular solves by recursive halving, so that nearly all the work is a product.

import { addProduct } from './product';

const LEAF: i32 = 8;

/** About half, on a tile boundary. */
function split(size: i32): i32 {
  return ((size >> 1) + 3) & ~3;
}

/** Forward substitution on the rows of B, two rows at a time. */
function substitute(size: i32, l: usize, lStride: i32, b: usize, bStride: i32, count: i32): void {
  for (let i = 0; i < size; i++) {
    const row = l + i * lStride;
    const inverse = f64x2.splat(1 / f64.load(row + i * 8));
    for (let pair = 0; pair < count; pair += 2) {
      let entry = b + <usize>pair * bStride;
      const partner = pair + 1 < count ? bStride : 0;
      let sum = f64x2.splat(0);
      for (let k = 0; k < i; k++, entry += 8) {
        const solved = v128.load64_lane(entry + partner, v128.load64_zero(entry), 1);
        sum = f64x2.add(sum, f64x2.mul(solved, v128.load64_splat(row + k * 8)));
      }
      const given = v128.load64_lane(entry + partner, v128.load64_zero(entry), 1);
      const result = f64x2.mul(f64x2.sub(given, sum), inverse);
      v128.store64_lane(entry, result, 0);
      v128.store64_lane(entry + partner, result, 1);
    }
  }
}

/** B ← B·L⁻ᵀ, for B of `count` rows: each row x becomes L⁻¹x. */
export function solveLower(
  size: i32,
  l: usize,
  lStride: i32,
  b: usize,
  bStride: i32,
  count: i32,
): void {
  if (size <= LEAF) {
    for (let row = 0; row < count; row += 32) {
      substitute(size, l, lStride, b + <usize>row * bStride, bStride, min(32, count - row));
    }
    return;
  }
  const head = split(size);
  const below = l + <usize>head * lStride;
  const tail = b + head * 8;
  solveLower(head, l, lStride, b, bStride, count);
  addProduct(count, size - head, head, -1, b, bStride, 8, below, lStride, 8, tail, bStride, false);
  solveLower(size - head, below + head * 8, lStride, tail, bStride, count);
}

/** Writes L⁻ᵀ, which is upper triangular, into `u`, which starts as zeros. */
export function invertLower(size: i32, l: usize, u: usize, stride: i32): void {
  if (size <= LEAF) {
    for (let i = 0; i < size; i++) f64.store(u + i * stride + i * 8, 1);
    solveLower(size, l, stride, u, stride, size);
    return;
  }
  // U₁₂ = −U₁₁·L₂₁ᵀ·L₂₂⁻ᵀ, with the product in strips that skip the zeros of U₁₁.
  const head = split(size);
  const rest = size - head;
  const below = l + <usize>head * stride;
  invertLower(head, l, u, stride);
  for (let i = 0; i < head; i += 96) {
    const strip = u + <usize>i * stride;
    addProduct(
      min(96, head - i),
      rest,
      head - i,
      -1,
      strip + i * 8,
      stride,
      8,
      below + i * 8,
      stride,
      8,
      strip + head * 8,
      stride,
      false,
    );
  }
  solveLower(rest, below + head * 8, stride, u + head * 8, stride, head);
  invertLower(rest, below + head * 8, u + <usize>head * stride + head * 8, stride);
}

function choleskyLeaf(size: i32, a: usize, stride: i32): bool {
  for (let i = 0; i < size; i++) {
    const row = a + i * stride;
    for (let j = 0; j <= i; j++) {
      const other = a + j * stride;
      let rest = f64.load(row + j * 8);
      for (let k = 0; k < j; k++) rest -= f64.load(row + k * 8) * f64.load(other + k * 8);
      if (j === i && !(rest > 0)) return false;
      f64.store(row + j * 8, j === i ? sqrt(rest) : rest / f64.load(other + j * 8));
    }
  }
  return true;
}

/** Overwrites A's lower triangle with L, where A = L·Lᵀ. False if A is not positive definite. */
export function cholesky(size: i32, a: usize, stride: i32): bool {
  if (size <= LEAF) return choleskyLeaf(size, a, stride);
  const head = split(size);
  const rest = size - head;
  const below = a + <usize>head * stride;
  const corner = below + head * 8;
  if (!cholesky(head, a, stride)) return false;
  solveLower(head, a, stride, below, stride, rest);
  addProduct(rest, rest, head, -1, below, stride, 8, below, stride, 8, corner, stride, true);
  return cholesky(rest, corner, stride);
}
