// C += α·A·Bᵀ on packed panels (Goto and van de Geijn, ACM TOMS 34(3), 2008). Operands are read
// through a pair of strides, so one routine serves every transposition.

const DEPTH: i32 = 256;
const PANEL_ROWS: i32 = 96;
const PANEL_COLUMNS: i32 = 1024;

const packedA: usize = memory.data(PANEL_ROWS * DEPTH * 8, 64);
const packedB: usize = memory.data(PANEL_COLUMNS * DEPTH * 8, 64);
const edgeTile: usize = memory.data(4 * 4 * 8, 16);

/** Interleaves rows in fours, padding with zeros, so that a tile reads memory in order. */
function pack(to: usize, from: usize, rowStride: i32, step: i32, rows: i32, depth: i32): void {
  for (let row = 0; row < rows; row += 4) {
    const present = min(4, rows - row);
    let source = from + <usize>row * rowStride;
    if (present === 4) {
      for (let k = 0; k < depth; k++, to += 32, source += step) {
        f64.store(to, f64.load(source));
        f64.store(to, f64.load(source + rowStride), 8);
        f64.store(to, f64.load(source + 2 * rowStride), 16);
        f64.store(to, f64.load(source + 3 * rowStride), 24);
      }
    } else {
      for (let k = 0; k < depth; k++, source += step) {
        for (let i = 0; i < 4; i++, to += 8) {
          f64.store(to, i < present ? f64.load(source + i * rowStride) : 0);
        }
      }
    }
  }
}

function addToRow(row: usize, alpha: v128, left: v128, right: v128): void {
  v128.store(row, f64x2.add(v128.load(row), f64x2.mul(alpha, left)));
  v128.store(row, f64x2.add(v128.load(row, 16), f64x2.mul(alpha, right)), 16);
}

/** One 4×4 tile, held in eight registers. */
function addTile(c: usize, stride: i32, alpha: f64, a: usize, b: usize, depth: i32): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = a + depth * 32;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let factor = v128.load64_splat(a);
    left0 = f64x2.add(left0, f64x2.mul(factor, left));
    right0 = f64x2.add(right0, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 8);
    left1 = f64x2.add(left1, f64x2.mul(factor, left));
    right1 = f64x2.add(right1, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 16);
    left2 = f64x2.add(left2, f64x2.mul(factor, left));
    right2 = f64x2.add(right2, f64x2.mul(factor, right));
    factor = v128.load64_splat(a, 24);
    left3 = f64x2.add(left3, f64x2.mul(factor, left));
    right3 = f64x2.add(right3, f64x2.mul(factor, right));
    a += 32;
    b += 32;
  } while (a < end);
  const scale = f64x2.splat(alpha);
  addToRow(c, scale, left0, right0);
  addToRow(c + stride, scale, left1, right1);
  addToRow(c + 2 * stride, scale, left2, right2);
  addToRow(c + 3 * stride, scale, left3, right3);
}

function addEdgeTile(c: usize, stride: i32, rows: i32, columns: i32): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      const cell = c + i * stride + j * 8;
      f64.store(cell, f64.load(cell) + f64.load(edgeTile + i * 32 + j * 8));
    }
  }
}

/** Multiplies the packed panels. Tiles that begin past column `i + reach` are skipped. */
function addPanels(
  c: usize,
  stride: i32,
  alpha: f64,
  rows: i32,
  columns: i32,
  depth: i32,
  reach: i32,
): void {
  for (let j = 0; j < columns; j += 4) {
    const b = packedB + j * depth * 8;
    for (let i = max(0, j - reach); i < rows; i += 4) {
      const a = packedA + i * depth * 8;
      const tile = c + <usize>i * stride + j * 8;
      if (i + 4 <= rows && j + 4 <= columns) {
        addTile(tile, stride, alpha, a, b, depth);
      } else {
        memory.fill(edgeTile, 0, 128);
        addTile(edgeTile, 32, alpha, a, b, depth);
        addEdgeTile(tile, stride, min(4, rows - i), min(4, columns - j));
      }
    }
  }
}

/**
 * C (rows × columns) += α · A (rows × depth) · B (columns × depth)ᵀ.
 * With `lowerOnly`, what lies above C's diagonal is left undefined.
 */
export function addProduct(
  rows: i32,
  columns: i32,
  depth: i32,
  alpha: f64,
  a: usize,
  aRowStride: i32,
  aStep: i32,
  b: usize,
  bRowStride: i32,
  bStep: i32,
  c: usize,
  cStride: i32,
  lowerOnly: bool,
): void {
  for (let j = 0; j < columns; j += PANEL_COLUMNS) {
    const width = min(PANEL_COLUMNS, columns - j);
    for (let k = 0; k < depth; k += DEPTH) {
      const span = min(DEPTH, depth - k);
      pack(packedB, b + <usize>j * bRowStride + <usize>k * bStep, bRowStride, bStep, width, span);
      for (let i = lowerOnly ? j : 0; i < rows; i += PANEL_ROWS) {
        const height = min(PANEL_ROWS, rows - i);
        pack(
          packedA,
          a + <usize>i * aRowStride + <usize>k * aStep,
          aRowStride,
          aStep,
          height,
          span,
        );
        const corner = c + <usize>i * cStride + j * 8;
        addPanels(corner, cStride, alpha, height, width, span, lowerOnly ? i - j : width);
      }
    }
  }
}
