// Stockham FFT passes over a block: eight signals side by side, small enough to stay in cache.
// A block has a row of 128 bytes for each sample: four times (two real parts, two imaginary parts).
//
// In a pass, `done` is the product of the earlier radices, `left` is length/(done·radix), and `roots`
// holds exp(−2πi·k/length) for each k.

export const ROW: i32 = 128;
export const PAIR: i32 = 32;

/** Stores (re + i·im) times the complex number at `factor`. */
function storeTimes(to: usize, re: v128, im: v128, factor: usize): void {
  const cos = v128.load64_splat(factor);
  const sin = v128.load64_splat(factor, 8);
  v128.store(to, f64x2.sub(f64x2.mul(re, cos), f64x2.mul(im, sin)));
  v128.store(to, f64x2.add(f64x2.mul(re, sin), f64x2.mul(im, cos)), 16);
}

/** The same for the root that lies `turn` after the first, which is 1. */
function storeTurned(to: usize, re: v128, im: v128, roots: usize, turn: i32): void {
  if (turn !== 0) {
    storeTimes(to, re, im, roots + turn);
    return;
  }
  v128.store(to, re);
  v128.store(to, im, 16);
}

function mix(a: v128, x: v128, b: v128, y: v128): v128 {
  return f64x2.add(f64x2.mul(a, x), f64x2.mul(b, y));
}

export function radix2Pass(from: usize, to: usize, done: i32, left: i32, roots: usize): void {
  const run = done * ROW;
  const half = left * run;
  for (let p = 0; p < left; p++, to += run) {
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      const aRe = v128.load(from);
      const aIm = v128.load(from, 16);
      const bRe = v128.load(from + half);
      const bIm = v128.load(from + half, 16);
      v128.store(to, f64x2.add(aRe, bRe));
      v128.store(to, f64x2.add(aIm, bIm), 16);
      storeTurned(to + run, f64x2.sub(aRe, bRe), f64x2.sub(aIm, bIm), roots, p * done * 16);
    }
  }
}

export function radix3Pass(from: usize, to: usize, done: i32, left: i32, roots: usize): void {
  const run = done * ROW;
  const third = left * run;
  const cos = f64x2.splat(-0.5);
  const sin = f64x2.splat(Math.sqrt(0.75));
  for (let p = 0; p < left; p++, to += 2 * run) {
    const turn = p * done * 16;
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      const aRe = v128.load(from);
      const aIm = v128.load(from, 16);
      const bRe = v128.load(from + third);
      const bIm = v128.load(from + third, 16);
      const cRe = v128.load(from + 2 * third);
      const cIm = v128.load(from + 2 * third, 16);
      const sumRe = f64x2.add(bRe, cRe);
      const sumIm = f64x2.add(bIm, cIm);
      const gapRe = f64x2.mul(sin, f64x2.sub(bRe, cRe));
      const gapIm = f64x2.mul(sin, f64x2.sub(bIm, cIm));
      v128.store(to, f64x2.add(aRe, sumRe));
      v128.store(to, f64x2.add(aIm, sumIm), 16);
      const re = f64x2.add(aRe, f64x2.mul(cos, sumRe));
      const im = f64x2.add(aIm, f64x2.mul(cos, sumIm));
      storeTurned(to + run, f64x2.add(re, gapIm), f64x2.sub(im, gapRe), roots, turn);
      storeTurned(to + 2 * run, f64x2.sub(re, gapIm), f64x2.add(im, gapRe), roots, 2 * turn);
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
      const aRe = v128.load(from);
      const aIm = v128.load(from, 16);
      const cRe = v128.load(c);
      const cIm = v128.load(c, 16);
      const evenSumRe = f64x2.add(aRe, cRe);
      const evenSumIm = f64x2.add(aIm, cIm);
      const evenGapRe = f64x2.sub(aRe, cRe);
      const evenGapIm = f64x2.sub(aIm, cIm);
      const bRe = v128.load(b);
      const bIm = v128.load(b, 16);
      const dRe = v128.load(d);
      const dIm = v128.load(d, 16);
      const oddSumRe = f64x2.add(bRe, dRe);
      const oddSumIm = f64x2.add(bIm, dIm);
      const oddGapRe = f64x2.sub(bRe, dRe);
      const oddGapIm = f64x2.sub(bIm, dIm);
      v128.store(to, f64x2.add(evenSumRe, oddSumRe));
      v128.store(to, f64x2.add(evenSumIm, oddSumIm), 16);
      storeTurned(
        to + run,
        f64x2.add(evenGapRe, oddGapIm),
        f64x2.sub(evenGapIm, oddGapRe),
        roots,
        turn,
      );
      storeTurned(
        to + 2 * run,
        f64x2.sub(evenSumRe, oddSumRe),
        f64x2.sub(evenSumIm, oddSumIm),
        roots,
        2 * turn,
      );
      storeTurned(
        to + 3 * run,
        f64x2.sub(evenGapRe, oddGapIm),
        f64x2.add(evenGapIm, oddGapRe),
        roots,
        3 * turn,
      );
    }
  }
}

export function radix5Pass(from: usize, to: usize, done: i32, left: i32, roots: usize): void {
  const run = done * ROW;
  const fifth = left * run;
  const cos1 = v128.load64_splat(roots + left * done * 16);
  const sin1 = v128.load64_splat(roots + left * done * 16, 8);
  const cos2 = v128.load64_splat(roots + left * done * 32);
  const sin2 = v128.load64_splat(roots + left * done * 32, 8);
  const lessSin1 = f64x2.neg(sin1);
  for (let p = 0; p < left; p++, to += 4 * run) {
    const turn = p * done * 16;
    for (const end = from + run; from < end; from += PAIR, to += PAIR) {
      const b = from + fifth;
      const c = b + fifth;
      const d = c + fifth;
      const e = d + fifth;
      const outerSumRe = f64x2.add(v128.load(b), v128.load(e));
      const outerGapRe = f64x2.sub(v128.load(b), v128.load(e));
      const outerSumIm = f64x2.add(v128.load(b, 16), v128.load(e, 16));
      const outerGapIm = f64x2.sub(v128.load(b, 16), v128.load(e, 16));
      const innerSumRe = f64x2.add(v128.load(c), v128.load(d));
      const innerGapRe = f64x2.sub(v128.load(c), v128.load(d));
      const innerSumIm = f64x2.add(v128.load(c, 16), v128.load(d, 16));
      const innerGapIm = f64x2.sub(v128.load(c, 16), v128.load(d, 16));
      const aRe = v128.load(from);
      const aIm = v128.load(from, 16);
      v128.store(to, f64x2.add(aRe, f64x2.add(outerSumRe, innerSumRe)));
      v128.store(to, f64x2.add(aIm, f64x2.add(outerSumIm, innerSumIm)), 16);
      let re = f64x2.add(aRe, mix(cos1, outerSumRe, cos2, innerSumRe));
      let im = f64x2.add(aIm, mix(cos1, outerSumIm, cos2, innerSumIm));
      let sinRe = mix(sin1, outerGapRe, sin2, innerGapRe);
      let sinIm = mix(sin1, outerGapIm, sin2, innerGapIm);
      storeTurned(to + run, f64x2.sub(re, sinIm), f64x2.add(im, sinRe), roots, turn);
      storeTurned(to + 4 * run, f64x2.add(re, sinIm), f64x2.sub(im, sinRe), roots, 4 * turn);
      re = f64x2.add(aRe, mix(cos2, outerSumRe, cos1, innerSumRe));
      im = f64x2.add(aIm, mix(cos2, outerSumIm, cos1, innerSumIm));
      sinRe = mix(sin2, outerGapRe, lessSin1, innerGapRe);
      sinIm = mix(sin2, outerGapIm, lessSin1, innerGapIm);
      storeTurned(to + 2 * run, f64x2.sub(re, sinIm), f64x2.add(im, sinRe), roots, 2 * turn);
      storeTurned(to + 3 * run, f64x2.add(re, sinIm), f64x2.sub(im, sinRe), roots, 3 * turn);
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
