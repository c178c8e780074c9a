// From items as they were given to the rows that the model sees, which begin with the intercept's 1.
//
//   standard: a column that is mostly filled is centred, and divided by twice its sd, which puts it on a par with one of
//             0 and 1 (Gelman, Stat. Med. 27:2865, 2008). Any other is divided by its typical size, and stays sparse.
//   tf-idf:   log(1 + count) times log(items / items with that feature) + 1; then each item is given unit length.

import { rowCountOf } from '#inference';
import type { SparseMatrix } from '#operators';
import { shared } from '../work.js';
import { type ItemBatch, rowsIn } from './batch.js';
import { classesOf, type PoolSettings } from './definition.js';

/** Counts that fill less than this share of their table are taken for words. */
const WORDY = 0.05;

export interface Scaling {
  readonly name: 'standard' | 'tf-idf' | 'none';
  /** A feature becomes (value − centre)·factor. */
  readonly centres: Float64Array;
  readonly factors: Float64Array;
}

/** Its arrays are shared between threads. */
export interface Features {
  readonly rows: SparseMatrix;
  readonly scaling: Scaling;
  /** The root mean square of the items' lengths, without the intercept. */
  readonly typicalLength: number;
}

export function prepareFeatures({
  batches,
  width,
  settings,
}: {
  batches: readonly ItemBatch[];
  width: number;
  settings: PoolSettings;
}): Features {
  const parts = batches.map((batch) => rowsIn(batch));
  const scaling = scalingOf(parts, width, settings);
  const rows = scaled(parts, scaling);
  let squares = -rowCountOf(rows);
  for (const value of rows.values) squares += value * value;
  return { rows, scaling, typicalLength: Math.sqrt(Math.max(squares, 0) / rowCountOf(rows)) || 1 };
}

function scalingOf(parts: readonly SparseMatrix[], width: number, settings: PoolSettings): Scaling {
  const count = parts.reduce((total, part) => total + rowCountOf(part), 0);
  // Sums are taken about each column's first value, so that a large offset costs no digits.
  const [filled, firsts, sums, squares] = [0, 1, 2, 3].map(() => new Float64Array(width));
  let [total, least] = [0, 0];
  for (const { columnIndices, values } of parts) {
    total += values.length;
    for (let k = 0; k < values.length; k++) {
      const j = columnIndices[k];
      if (filled[j]++ === 0) firsts[j] = values[k];
      sums[j] += values[k] - firsts[j];
      squares[j] += (values[k] - firsts[j]) ** 2;
      if (values[k] < least) least = values[k];
    }
  }
  const isWordy = classesOf(settings).length > 0 && least === 0 && total < WORDY * count * width;
  const name = settings.model?.scaling ?? (isWordy ? 'tf-idf' : 'standard');
  const [centres, factors] = [shared(width), shared(width).fill(1)];
  if (name === 'none') return { name, centres, factors };
  for (let j = 0; j < width; j++) {
    const [first, zeros] = [firsts[j], count - filled[j]];
    if (name === 'tf-idf') factors[j] = Math.log((1 + count) / (1 + filled[j])) + 1;
    else if (zeros > filled[j] || (squares[j] === 0 && zeros > 0))
      factors[j] = 1 / Math.sqrt(first ** 2 + (2 * first * sums[j] + squares[j]) / filled[j] || 1);
    else {
      const offset = (sums[j] - zeros * first) / count;
      const sd = Math.sqrt(Math.max((squares[j] + zeros * first ** 2) / count - offset ** 2, 0));
      [centres[j], factors[j]] = [first + offset, 1 / (2 * sd || Math.abs(first) || 1)];
    }
  }
  return { name, centres, factors };
}

export function scaled(
  parts: readonly SparseMatrix[],
  { name, centres, factors }: Scaling,
): SparseMatrix {
  const centred = [...centres.keys()].filter((j) => centres[j] !== 0);
  let [count, size] = [0, 0];
  for (const part of parts) {
    count += rowCountOf(part);
    for (const j of part.columnIndices) size += Number(centres[j] === 0);
  }
  size += count * (1 + centred.length);
  const [rowStarts, columnIndices] = [count + 1, size].map(
    (length) => new Int32Array(new SharedArrayBuffer(4 * length)),
  );
  const values = shared(size);
  const places = new Int32Array(centres.length);
  centred.forEach((j, place) => (places[j] = place + 1));

  let [row, to] = [0, 0];
  for (const part of parts) {
    for (let i = 0; i < rowCountOf(part); i++) {
      const start = to;
      values[to++] = 1;
      for (const j of centred) {
        columnIndices[to] = j + 1;
        values[to++] = -centres[j] * factors[j];
      }
      let squares = 0;
      for (let k = part.rowStarts[i]; k < part.rowStarts[i + 1]; k++) {
        const [j, value] = [part.columnIndices[k], part.values[k]];
        const at = places[j] > 0 ? start + places[j] : to++;
        columnIndices[at] = j + 1;
        values[at] =
          factors[j] *
          (name === 'tf-idf' ? Math.sign(value) * Math.log1p(Math.abs(value)) : value - centres[j]);
        squares += values[at] ** 2;
      }
      if (name === 'tf-idf') for (let k = start + 1; k < to; k++) values[k] /= Math.sqrt(squares);
      rowStarts[++row] = to;
    }
  }
  return { columns: centres.length + 1, rowStarts, columnIndices, values };
}
