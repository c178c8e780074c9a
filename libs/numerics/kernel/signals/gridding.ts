// Between a grid and scattered points, by a separable window of 6 × 6 taps.
//
// A point is two positions on the grid, whose whole parts are its first taps. The table has six weights for each of
// STEPS + 1 fractions. The grid's imaginary plane lies `plane` after its real one, and no tap wraps around.

const STEPS: f64 = 1024;
const TAPS: i32 = 6;

/** Two of the weights, between two rows of the table. */
function weightsAt(entry: usize, part: v128): v128 {
  const low = v128.load(entry);
  return f64x2.add(low, f64x2.mul(part, f64x2.sub(v128.load(entry, 48), low)));
}

function weightAt(entry: usize, part: f64): v128 {
  const low = f64.load(entry);
  return f64x2.splat(low + part * (f64.load(entry, 48) - low));
}

function weighted(at: usize, a: v128, b: v128, c: v128): v128 {
  const first = f64x2.add(f64x2.mul(a, v128.load(at)), f64x2.mul(b, v128.load(at, 16)));
  return f64x2.add(first, f64x2.mul(c, v128.load(at, 32)));
}

function addTo(at: usize, value: v128, a: v128, b: v128, c: v128): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.mul(value, a)));
  v128.store(at, f64x2.add(v128.load(at, 16), f64x2.mul(value, b)), 16);
  v128.store(at, f64x2.add(v128.load(at, 32), f64x2.mul(value, c)), 32);
}

/** Reads the grid into the complex `values`, or, as its adjoint, adds them to the grid. */
export function grid(
  count: i32,
  points: usize,
  values: usize,
  cells: usize,
  stride: i32,
  plane: usize,
  table: usize,
  adjoint: bool,
): void {
  const imaginary = <usize>count * 8;
  for (const end = values + imaginary; values < end; values += 8, points += 16) {
    const y = f64.load(points) * STEPS;
    const x = f64.load(points, 8) * STEPS;
    const row = <i32>y;
    const column = <i32>x;
    const across = table + (column & 1023) * 48;
    const part = f64x2.splat(x - <f64>column);
    const a = weightsAt(across, part);
    const b = weightsAt(across + 16, part);
    const c = weightsAt(across + 32, part);
    const down = table + (row & 1023) * 48;
    let at = cells + (row >> 10) * stride + (column >> 10) * 8;
    let re = adjoint ? v128.load64_splat(values) : f64x2.splat(0);
    let im = adjoint ? v128.load64_splat(values + imaginary) : re;
    for (let tap = 0; tap < TAPS; tap++, at += stride) {
      const weight = weightAt(down + tap * 8, y - <f64>row);
      if (adjoint) {
        addTo(at, f64x2.mul(weight, re), a, b, c);
        addTo(at + plane, f64x2.mul(weight, im), a, b, c);
      } else {
        re = f64x2.add(re, f64x2.mul(weight, weighted(at, a, b, c)));
        im = f64x2.add(im, f64x2.mul(weight, weighted(at + plane, a, b, c)));
      }
    }
    if (adjoint) continue;
    f64.store(values, f64x2.extract_lane(re, 0) + f64x2.extract_lane(re, 1));
    f64.store(values + imaginary, f64x2.extract_lane(im, 0) + f64x2.extract_lane(im, 1));
  }
}
