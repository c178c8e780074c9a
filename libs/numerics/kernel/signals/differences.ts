// Forward differences of one image plane, which wraps around at its edges.

/** result ← a − b */
function subtract(count: i32, result: usize, a: usize, b: usize): void {
  const bytes = <usize>count * 8;
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16)
    v128.store(result + i, f64x2.sub(v128.load(a + i), v128.load(b + i)));
  if (i < bytes) f64.store(result + i, f64.load(a + i) - f64.load(b + i));
}

/** result ← a − b + c − d */
function subtractTwice(count: i32, result: usize, a: usize, b: usize, c: usize, d: usize): void {
  const bytes = <usize>count * 8;
  let i: usize = 0;
  for (; i + 16 <= bytes; i += 16) {
    const first = f64x2.sub(v128.load(a + i), v128.load(b + i));
    v128.store(result + i, f64x2.add(first, f64x2.sub(v128.load(c + i), v128.load(d + i))));
  }
  if (i < bytes)
    f64.store(result + i, f64.load(a + i) - f64.load(b + i) + (f64.load(c + i) - f64.load(d + i)));
}

export function differences(
  rows: i32,
  columns: i32,
  image: usize,
  down: usize,
  across: usize,
): void {
  const stride = columns * 8;
  for (let i = 0; i < rows; i++) {
    const at = i * stride;
    const row = image + at;
    subtract(columns, down + at, i + 1 < rows ? row + stride : image, row);
    subtract(columns - 1, across + at, row + 8, row);
    subtract(1, across + at + stride - 8, row, row + stride - 8);
  }
}

export function differencesAdjoint(
  rows: i32,
  columns: i32,
  image: usize,
  down: usize,
  across: usize,
): void {
  const stride = columns * 8;
  for (let i = 0; i < rows; i++) {
    const at = i * stride;
    const above = down + (i > 0 ? i - 1 : rows - 1) * stride;
    const row = across + at;
    subtractTwice(1, image + at, above, down + at, row + stride - 8, row);
    subtractTwice(columns - 1, image + at + 8, above + 8, down + at + 8, row, row + 8);
  }
}
