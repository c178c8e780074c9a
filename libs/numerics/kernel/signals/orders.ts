// Sums of products over vectors t₁ … t_d, entry by entry. Workspace vectors have spare room after
// their ends, so these loops take whole steps and may overrun by three numbers.

/** singles ← Σ tᵢ,   pairs ← Σ tᵢ·tⱼ over i < j,   all ← Π (1 + tᵢ). `vectors` holds d pointers. */
export function orders(
  count: i32,
  d: i32,
  vectors: usize,
  singles: usize,
  pairs: usize,
  all: usize,
): void {
  const ones = f64x2.splat(1);
  for (let at: usize = 0; at < <usize>count * 8; at += 32) {
    let singlesLow = f64x2.splat(0);
    let singlesHigh = singlesLow;
    let pairsLow = singlesLow;
    let pairsHigh = singlesLow;
    let allLow = ones;
    let allHigh = ones;
    for (let k: usize = 0; k < <usize>d * 4; k += 4) {
      const t = <usize>i32.load(vectors + k) + at;
      const low = v128.load(t);
      const high = v128.load(t, 16);
      pairsLow = f64x2.add(pairsLow, f64x2.mul(singlesLow, low));
      pairsHigh = f64x2.add(pairsHigh, f64x2.mul(singlesHigh, high));
      singlesLow = f64x2.add(singlesLow, low);
      singlesHigh = f64x2.add(singlesHigh, high);
      allLow = f64x2.mul(allLow, f64x2.add(ones, low));
      allHigh = f64x2.mul(allHigh, f64x2.add(ones, high));
    }
    v128.store(singles + at, singlesLow);
    v128.store(singles + at, singlesHigh, 16);
    v128.store(pairs + at, pairsLow);
    v128.store(pairs + at, pairsHigh, 16);
    v128.store(all + at, allLow);
    v128.store(all + at, allHigh, 16);
  }
}

/** result ← weights·(a + b·(singles − t) + c·all/(1 + t)): the derivative by t of a·singles + b·pairs + c·all. */
export function orderSlopes(
  count: i32,
  result: usize,
  weights: usize,
  t: usize,
  singles: usize,
  all: usize,
  a: f64,
  b: f64,
  c: f64,
): void {
  const ones = f64x2.splat(1);
  const zeros = f64x2.splat(0);
  for (let at: usize = 0; at < <usize>count * 8; at += 16) {
    const own = v128.load(t + at);
    const factor = f64x2.add(ones, own);
    const divisor = v128.bitselect(ones, factor, f64x2.eq(factor, zeros));
    const byPairs = f64x2.mul(f64x2.splat(b), f64x2.sub(v128.load(singles + at), own));
    const byAll = f64x2.div(f64x2.mul(f64x2.splat(c), v128.load(all + at)), divisor);
    const slope = f64x2.add(f64x2.splat(a), f64x2.add(byPairs, byAll));
    v128.store(result + at, f64x2.mul(v128.load(weights + at), slope));
  }
}

/** result[j] ← entries[places[j]], where places are 32-bit. */
export function pick(count: i32, result: usize, entries: usize, places: usize): void {
  for (let j: usize = 0; j < <usize>count; j++)
    f64.store(result + j * 8, f64.load(entries + <usize>i32.load(places + j * 4) * 8));
}

/** totals[places[j]] += entries[j] */
export function tally(count: i32, totals: usize, entries: usize, places: usize): void {
  for (let j: usize = 0; j < <usize>count; j++) {
    const cell = totals + <usize>i32.load(places + j * 4) * 8;
    f64.store(cell, f64.load(cell) + f64.load(entries + j * 8));
  }
}
