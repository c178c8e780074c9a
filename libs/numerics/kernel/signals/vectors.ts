// Each loop takes two numbers at a time. For an odd count, the last step overlaps nothing: it loads
// and stores a single lane.

function load(at: usize, single: bool): v128 {
  return single ? v128.load64_zero(at) : v128.load(at);
}

function save(at: usize, value: v128, single: bool): void {
  if (single) v128.store64_lane(at, value, 0);
  else v128.store(at, value);
}

export function dot(count: i32, a: usize, b: usize): f64 {
  const bytes = <usize>count * 8;
  let first = f64x2.splat(0);
  let second = first;
  let i: usize = 0;
  for (; i + 32 <= bytes; i += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + i), v128.load(b + i)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16)));
  }
  const pair = f64x2.add(first, second);
  let total = f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
  for (; i < bytes; i += 8) total += f64.load(a + i) * f64.load(b + i);
  return total;
}

/** result ← α·a + β·b */
export function combine(
  count: i32,
  result: usize,
  alpha: f64,
  a: usize,
  beta: f64,
  b: usize,
): void {
  const bytes = <usize>count * 8;
  const alphas = f64x2.splat(alpha);
  const betas = f64x2.splat(beta);
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) {
    v128.store(
      result + i,
      f64x2.add(f64x2.mul(alphas, v128.load(a + i)), f64x2.mul(betas, v128.load(b + i))),
    );
  }
  if (i < bytes) f64.store(result + i, alpha * f64.load(a + i) + beta * f64.load(b + i));
}

/** result ← a·b, entry by entry */
export function multiply(count: i32, result: usize, a: usize, b: usize): void {
  const bytes = <usize>count * 8;
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16)
    v128.store(result + i, f64x2.mul(v128.load(a + i), v128.load(b + i)));
  if (i < bytes) f64.store(result + i, f64.load(a + i) * f64.load(b + i));
}

/**
 * One Douglas–Rachford step for `count` groups, whose members lie a plane of `count` apart:
 * t ← t + relaxation·(s − kept·t), kept ← max(0, 1 − threshold/‖t‖), s ← (2·kept − 1)·t.
 */
export function relaxAndShrink(
  count: i32,
  planes: i32,
  t: usize,
  s: usize,
  kept: usize,
  relaxation: f64,
  threshold: f64,
): void {
  const plane = <usize>count * 8;
  const end = plane * planes;
  const one = f64x2.splat(1);
  const relaxations = f64x2.splat(relaxation);
  const thresholds = f64x2.splat(threshold);
  for (let i: usize = 0; i < plane; i += 16) {
    const single = i + 8 === plane;
    const memory = f64x2.sub(one, f64x2.mul(relaxations, load(kept + i, single)));
    let squares = f64x2.splat(0);
    for (let at = i; at < end; at += plane) {
      const moved = f64x2.add(
        f64x2.mul(memory, load(t + at, single)),
        f64x2.mul(relaxations, load(s + at, single)),
      );
      save(t + at, moved, single);
      squares = f64x2.add(squares, f64x2.mul(moved, moved));
    }
    const keep = f64x2.sub(one, f64x2.div(thresholds, f64x2.pmax(f64x2.sqrt(squares), thresholds)));
    save(kept + i, keep, single);
    const reflection = f64x2.sub(f64x2.add(keep, keep), one);
    for (let at = i; at < end; at += plane)
      save(s + at, f64x2.mul(reflection, load(t + at, single)), single);
  }
}

/** Of an even count. */
export function clear(count: i32, result: usize): void {
  for (const end = result + <usize>count * 8; result < end; result += 16)
    v128.store(result, f64x2.splat(0));
}

/** For complex vectors of `count` entries: result ← a·b, or, as its adjoint in b, result += ā·b. */
export function multiplyComplex(
  count: i32,
  result: usize,
  a: usize,
  b: usize,
  adjoint: bool,
): void {
  const plane = <usize>count * 8;
  for (let i: usize = 0; i < plane; i += 16) {
    const single = i + 8 === plane;
    const aRe = load(a + i, single);
    const aIm = adjoint ? f64x2.neg(load(a + plane + i, single)) : load(a + plane + i, single);
    const bRe = load(b + i, single);
    const bIm = load(b + plane + i, single);
    const re = f64x2.sub(f64x2.mul(aRe, bRe), f64x2.mul(aIm, bIm));
    const im = f64x2.add(f64x2.mul(aRe, bIm), f64x2.mul(aIm, bRe));
    save(result + i, adjoint ? f64x2.add(re, load(result + i, single)) : re, single);
    save(
      result + plane + i,
      adjoint ? f64x2.add(im, load(result + plane + i, single)) : im,
      single,
    );
  }
}
