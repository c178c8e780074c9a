// Coil sensitivities from the centre of k-space, by ESPIRiT (Uecker et al., Magn. Reson. Med. 71:990, 2014).
//
// The patches of k-space span a subspace, with projector P. At each pixel r, the sensitivities are the leading
// eigenvector of M(r) = Σ P[i, j]·exp(2πi·(i − j)·r)/patch size, whose eigenvalue is 1 inside the object.

import {
  Cholesky,
  dot,
  gram,
  type ImageShape,
  leadingEigenpair,
  Matrix,
  norm,
  normalised,
  Random,
} from '#numerics';
import { hermitianGram, withFixedPhase } from './mixing.js';

/** A side of the calibration region: the most that is used, and the least that will do. */
export const [WIDEST_CALIBRATION, NARROWEST_CALIBRATION] = [24, 6];
const PATCH = 6;
/** Of the patches' largest eigenvalue: what lies below is noise. */
const THRESHOLD = 1e-3;
/** Where M's eigenvalue is less, there is no object. */
const CROP = 0.8;
/** Maps are smooth, so they are found at this many nodes along a side, and interpolated. */
const NODES = 64;
const POWER_STEPS = 16;

/** A fully sampled block about k = 0, with a pair of rows for each coil. */
export interface Calibration extends ImageShape {
  readonly samples: Matrix;
}

/** A pair of rows for each coil. A pixel's maps have unit length and a real first entry, or else are zero. */
export function espirit(calibration: Calibration, shape: ImageShape): Matrix {
  const parts = calibration.samples.rows;
  const [height, width] = [calibration.rows, calibration.columns].map((side) =>
    Math.min(PATCH, side >> 1),
  );
  const patch = { rows: height, columns: width };
  const lags = lagsOf(projector(patchesOf(calibration, patch)), patch, parts);
  const [down, across] = [shape.rows, shape.columns].map((size) => {
    const step = Math.ceil(size / NODES);
    const length = Math.floor((size - 1) / step) + 2;
    return {
      step,
      positions: Array.from({ length }, (_, node) => (node * step - (size >> 1)) / size),
    };
  });

  let start = normalised(new Float64Array(parts).fill(1));
  const nodes = down.positions.map((y) => {
    const alongRow = lags.map((column) => fourierSum(column, y));
    return across.positions.map((x) => {
      const matrix = fourierSum(alongRow, x);
      // A little of the principal coil keeps the start from being orthogonal to the answer.
      let vector: Float64Array = start.with(0, start[0] + 0.1);
      for (let step = 0; step < POWER_STEPS; step++) vector = matrix.times(vector);
      if (norm(vector) > 0) start = withFixedPhase(normalised(vector), 0);
      return Float64Array.of(...start, dot(start, matrix.times(start)));
    });
  });
  return interpolated(nodes, down.step, across.step, shape);
}

function patchesOf({ rows, columns, samples }: Calibration, patch: ImageShape): Matrix {
  const across = columns - patch.columns + 1;
  const parts = samples.rows;
  return Matrix.of(parts * patch.rows * patch.columns, (rows - patch.rows + 1) * across, (i, j) => {
    const offset = Math.floor(i / parts);
    const row = Math.floor(j / across) + Math.floor(offset / patch.columns);
    return samples.get(i % parts, row * columns + (j % across) + (offset % patch.columns));
  });
}

/** I − (I + (G/τ)²)⁻¹, a smooth step at τ in place of an eigendecomposition of G. */
function projector(patches: Matrix): Matrix {
  const g = hermitianGram(patches);
  const { value } = leadingEigenpair(
    (vector) => g.times(vector),
    new Random('espirit').normals(g.rows),
  );
  const scaled = g.scaleRows(new Float64Array(g.rows).fill(1 / (THRESHOLD * value || 1)));
  const rest = gram(Cholesky.of(gram(scaled).addToDiagonal(1)).inverseRoot());
  return rest.scaleRows(new Float64Array(g.rows).fill(-1)).addToDiagonal(1);
}

/** P's coil-by-coil blocks, summed by i − j: across, then down, each from its most negative. */
function lagsOf(p: Matrix, { rows, columns }: ImageShape, parts: number): Matrix[][] {
  const lags = Array.from({ length: 2 * columns - 1 }, () =>
    Array.from({ length: 2 * rows - 1 }, () => new Matrix(parts, parts)),
  );
  const size = rows * columns;
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      const down = Math.floor(i / columns) - Math.floor(j / columns) + rows - 1;
      const { data } = lags[(i % columns) - (j % columns) + columns - 1][down];
      for (let a = 0; a < parts; a++)
        for (let b = 0; b < parts; b++)
          data[a * parts + b] += p.get(i * parts + a, j * parts + b) / size;
    }
  }
  return lags;
}

/** Σ terms[d]·exp(2πi·d·position), with d = 0 in the middle. */
function fourierSum(terms: readonly Matrix[], position: number): Matrix {
  const [{ rows: parts }] = terms;
  const total = new Float64Array(parts * parts);
  terms.forEach(({ data }, d) => {
    const angle = 2 * Math.PI * (d - (terms.length >> 1)) * position;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    for (let i = 0; i < total.length; i += 2) {
      total[i] += cos * data[i] + sin * data[i + 1];
      total[i + 1] += cos * data[i + 1] - sin * data[i];
    }
  });
  return new Matrix(parts, parts, total);
}

/** Each node holds its maps, and then its eigenvalue. */
function interpolated(
  nodes: Float64Array[][],
  down: number,
  across: number,
  { rows, columns }: ImageShape,
): Matrix {
  const parts = nodes[0][0].length - 1;
  const maps = new Matrix(parts, rows * columns);
  const blend = new Float64Array(parts + 1);
  for (let row = 0, i = 0; row < rows; row++) {
    const [above, below] = nodes.slice(Math.floor(row / down));
    const y = (row % down) / down;
    for (let column = 0; column < columns; column++, i++) {
      const left = Math.floor(column / across);
      const x = (column % across) / across;
      for (let k = 0; k <= parts; k++) {
        const top = (1 - x) * above[left][k] + x * above[left + 1][k];
        blend[k] = (1 - y) * top + y * ((1 - x) * below[left][k] + x * below[left + 1][k]);
      }
      const length = Math.sqrt(dot(blend, blend, parts));
      if (blend[parts] < CROP || length === 0) continue;
      for (let k = 0; k < parts; k++) maps.set(k, i, blend[k] / length);
    }
  }
  return maps;
}
