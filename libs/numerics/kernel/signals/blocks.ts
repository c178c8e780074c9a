// Signals into a block for the FFT's passes, and out of it.

import { PAIR, ROW } from './passes';

/** Eight neighbouring numbers, into one part of a block's row. */
function copyEight(row: usize, from: usize): void {
  v128.store(row, v128.load(from));
  v128.store(row, v128.load(from, 16), 32);
  v128.store(row, v128.load(from, 32), 64);
  v128.store(row, v128.load(from, 48), 96);
}

/** And back. */
function scaleEight(to: usize, row: usize, scales: v128): void {
  v128.store(to, f64x2.mul(scales, v128.load(row)));
  v128.store(to, f64x2.mul(scales, v128.load(row, 32)), 16);
  v128.store(to, f64x2.mul(scales, v128.load(row, 64)), 32);
  v128.store(to, f64x2.mul(scales, v128.load(row, 96)), 48);
}

/**
 * Copies `lanes` signals into a block. Their samples lie `step` apart and the signals `spacing`
 * apart. Row i takes sample (i + shift) mod length.
 */
export function gather(
  block: usize,
  length: i32,
  shift: i32,
  lanes: i32,
  real: usize,
  imaginary: usize,
  step: i32,
  spacing: i32,
): void {
  if (lanes < 8) memory.fill(block, 0, length * ROW);
  for (
    let i = 0, sample = shift;
    i < length;
    i++, sample = sample + 1 === length ? 0 : sample + 1
  ) {
    let to = block + i * ROW;
    let from = <usize>sample * step;
    if (lanes === 8 && spacing === 8) {
      copyEight(to, real + from);
      copyEight(to + 16, imaginary + from);
      continue;
    }
    let lane = 0;
    for (; lane + 1 < lanes; lane += 2, to += PAIR, from += 2 * spacing) {
      v128.store(to, v128.load64_lane(real + from + spacing, v128.load64_zero(real + from), 1));
      v128.store(
        to,
        v128.load64_lane(imaginary + from + spacing, v128.load64_zero(imaginary + from), 1),
        16,
      );
    }
    if (lane < lanes) {
      f64.store(to, f64.load(real + from));
      f64.store(to, f64.load(imaginary + from), 16);
    }
  }
}

/** The inverse of `gather`, times a scale. */
export function scatter(
  block: usize,
  length: i32,
  shift: i32,
  lanes: i32,
  real: usize,
  imaginary: usize,
  step: i32,
  spacing: i32,
  scale: f64,
): void {
  const scales = f64x2.splat(scale);
  for (
    let i = 0, sample = shift;
    i < length;
    i++, sample = sample + 1 === length ? 0 : sample + 1
  ) {
    let from = block + i * ROW;
    let to = <usize>sample * step;
    if (lanes === 8 && spacing === 8) {
      scaleEight(real + to, from, scales);
      scaleEight(imaginary + to, from + 16, scales);
      continue;
    }
    for (let lane = 0; lane < lanes; lane += 2, from += PAIR, to += 2 * spacing) {
      const re = f64x2.mul(scales, v128.load(from));
      const im = f64x2.mul(scales, v128.load(from, 16));
      v128.store64_lane(real + to, re, 0);
      v128.store64_lane(imaginary + to, im, 0);
      if (lane + 1 === lanes) break;
      v128.store64_lane(real + to + spacing, re, 1);
      v128.store64_lane(imaginary + to + spacing, im, 1);
    }
  }
}
