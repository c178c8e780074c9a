// Stockham FFT passes over a block: eight signals side by side, small enough to stay in cache.
// A block has a row of 128 bytes for each sample: four times (two real parts, two imaginary parts).

const ROW: i32 = 128;
const PAIR: i32 = 32;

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

/** Stores (re + i·im) times the complex number at `factor`. */
function storeTimes(to: usize, re: v128, im: v128, factor: usize): void {
  const cos = v128.load64_splat(factor);
  const sin = v128.load64_splat(factor, 8);
  v128.store(to, f64x2.sub(f64x2.mul(re, cos), f64x2.mul(im, sin)));
  v128.store(to, f64x2.add(f64x2.mul(re, sin), f64x2.mul(im, cos)), 16);
}

// In a pass, `done` is the product of the earlier radices, `left` is length/(done·radix), and `roots`
// holds exp(−2πi·k/length) for each k.

export function radix2Pass(from: usize, to: usize, done: i32, left: i32, roots: usize): void {
  const run = done * ROW;
  const half = left * run;
  for (let p = 0; p < left; p++, to += run) {
    const root = roots + p * done * 16;
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      const aRe = v128.load(from);
      const aIm = v128.load(from, 16);
      const bRe = v128.load(from + half);
      const bIm = v128.load(from + half, 16);
      v128.store(to, f64x2.add(aRe, bRe));
      v128.store(to, f64x2.add(aIm, bIm), 16);
      storeTimes(to + run, f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm), root);
    }
  }
}

export function radix4Pass(from: usize, to: usize, done: i32, left: i32, roots: usize): void {
  const run = done * ROW;
  const quarter = left * run;
  for (let p = 0; p < left; p++, to += 3 * run) {
    const turn = p * done * 16;
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      const b = from + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSumRe = f64x2.add(v128.load(from), v128.load(c));
      const evenSumIm = f64x2.add(v128.load(from, 16), v128.load(c, 16));
      const evenGapRe = f64x2.sub(v128.load(from), v128.load(c));
      const evenGapIm = f64x2.sub(v128.load(from, 16), v128.load(c, 16));
      const oddSumRe = f64x2.add(v128.load(b), v128.load(d));
      const oddSumIm = f64x2.add(v128.load(b, 16), v128.load(d, 16));
      const oddGapRe = f64x2.sub(v128.load(b), v128.load(d));
      const oddGapIm = f64x2.sub(v128.load(b, 16), v128.load(d, 16));
      v128.store(to, f64x2.add(evenSumRe, oddSumRe));
      v128.store(to, f64x2.add(evenSumIm, oddSumIm), 16);
      storeTimes(
        to + run,
        f64x2.add(evenGapRe, oddGapIm),
        f64x2.sub(evenGapIm, oddGapRe),
        roots + turn,
      );
      storeTimes(
        to + 2 * run,
        f64x2.sub(evenSumRe, oddSumRe),
        f64x2.sub(evenSumIm, oddSumIm),
        roots + 2 * turn,
      );
      storeTimes(
        to + 3 * run,
        f64x2.sub(evenGapRe, oddGapIm),
        f64x2.add(evenGapIm, oddGapRe),
        roots + 3 * turn,
      );
    }
  }
}

/** Any odd radix, by the definition. Outputs k and radix − k share their sums. */
export function oddPass(
  from: usize,
  to: usize,
  done: i32,
  left: i32,
  roots: usize,
  radix: i32,
): void {
  const run = done * ROW;
  const part = left * run;
  const rootStep = left * done * 16;
  for (let p = 0; p < left; p++, to += (radix - 1) * run) {
    const turn = p * done * 16;
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      for (let k = 0; 2 * k < radix; k++) {
        let cosRe = v128.load(from);
        let cosIm = v128.load(from, 16);
        let sinRe = f64x2.splat(0);
        let sinIm = sinRe;
        for (let j = 1, angle = k; 2 * j < radix; j++, angle += angle + k < radix ? k : k - radix) {
          const a = from + j * part;
          const b = from + (radix - j) * part;
          const cos = v128.load64_splat(roots + angle * rootStep);
          const sin = v128.load64_splat(roots + angle * rootStep, 8);
          cosRe = f64x2.add(cosRe, f64x2.mul(cos, f64x2.add(v128.load(a), v128.load(b))));
          cosIm = f64x2.add(cosIm, f64x2.mul(cos, f64x2.add(v128.load(a, 16), v128.load(b, 16))));
          sinRe = f64x2.add(sinRe, f64x2.mul(sin, f64x2.sub(v128.load(a), v128.load(b))));
          sinIm = f64x2.add(sinIm, f64x2.mul(sin, f64x2.sub(v128.load(a, 16), v128.load(b, 16))));
        }
        storeTimes(
          to + k * run,
          f64x2.sub(cosRe, sinIm),
          f64x2.add(cosIm, sinRe),
          roots + k * turn,
        );
        if (k === 0) continue;
        const mirror = radix - k;
        storeTimes(
          to + mirror * run,
          f64x2.add(cosRe, sinIm),
          f64x2.sub(cosIm, sinRe),
          roots + mirror * turn,
        );
      }
    }
  }
}

// Swapping real and imaginary parts before and after a forward transform makes it the inverse one.

/** Multiplies each row by its own complex factor, having first swapped its parts if asked. */
export function multiplyBlock(block: usize, length: i32, factors: usize, swap: bool): void {
  const real: usize = swap ? 16 : 0;
  for (let i = 0; i < length; i++, factors += 16) {
    for (const end = block + ROW; block < end; block += PAIR) {
      storeTimes(block, v128.load(block + real), v128.load(block + 16 - real), factors);
    }
  }
}

/** Multiplies each sample by its own real weight, eight to a row, and swaps its parts. */
export function weighAndSwap(block: usize, length: i32, weights: usize): void {
  for (const end = block + length * ROW; block < end; block += PAIR, weights += 16) {
    const weight = v128.load(weights);
    const re = f64x2.mul(weight, v128.load(block));
    v128.store(block, f64x2.mul(weight, v128.load(block, 16)));
    v128.store(block, re, 16);
  }
}
