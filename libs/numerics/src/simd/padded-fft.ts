// The Fourier transform of an image that is padded with zeros, by some factor or a little more. Rows that are all
// zero, or that will be cut off, are never transformed.

import { type BlockTransform, blockTransform, LANES } from './block-transform.js';
import type { ImageShape } from './fft.js';
import type { Workspace } from './workspace.js';

/** Spare rows and columns after the spectrum's own. They also keep its rows out of each other's cache sets. */
export const MARGIN = 8;
const BLOCK_ROW = 2 * LANES;

/** Complex signals in memory. Sample `origin` is at position 0, and those before it wrap around to the end. */
interface Signals {
  readonly at: number;
  readonly plane: number;
  readonly step: number;
  readonly spacing: number;
  readonly length: number;
  readonly origin: number;
}

interface Axis {
  readonly transform: BlockTransform;
  readonly length: number;
  readonly signals: number;
}

/** The least multiple of 8 from here on with no prime factor above 5. */
function smoothFrom(least: number): number {
  for (let size = 8 * Math.ceil(least / 8); ; size += 8) {
    let rest = size;
    for (const prime of [2, 3, 5]) while (rest % prime === 0) rest /= prime;
    if (rest === 1) return size;
  }
}

/** Unscaled. Pixel ⌊n/2⌋ of the image is at position 0, and index 0 of the spectrum is frequency 0. */
export class PaddedFft {
  readonly padded: ImageShape;
  /** The numbers from one row of the spectrum to the next. */
  readonly stride: number;
  readonly spectrum: Float64Array;
  private readonly down: Axis;
  private readonly across: Axis;
  /** The spectrum's first rows, after one pass: along them, and down them. Then all of it, downwards. */
  private readonly halfAcross: Signals;
  private readonly halfDown: Signals;
  private readonly whole: Signals;

  constructor(
    private readonly space: Workspace,
    private readonly shape: ImageShape,
    factor: number,
  ) {
    const [rows, columns] = [shape.rows, shape.columns].map((size) => smoothFrom(factor * size));
    this.padded = { rows, columns };
    this.stride = columns + MARGIN;
    this.spectrum = space.vector(2 * (rows + MARGIN) * this.stride);
    this.down = { transform: blockTransform(space, rows), length: rows, signals: columns };
    this.across = {
      transform: blockTransform(space, columns),
      length: columns,
      signals: shape.rows,
    };
    const place = { at: this.spectrum.byteOffset, plane: this.spectrum.byteLength / 2, origin: 0 };
    this.halfAcross = { ...place, step: 8, spacing: 8 * this.stride, length: columns };
    this.whole = { ...place, step: 8 * this.stride, spacing: 8, length: rows };
    this.halfDown = { ...this.whole, length: shape.rows, origin: shape.rows >> 1 };
  }

  forward(image: Float64Array): void {
    this.pass(this.across, this.rowsOf(image), this.halfAcross);
    this.pass(this.down, this.halfDown, this.whole);
  }

  /** It spoils the spectrum. */
  adjoint(image: Float64Array): void {
    this.pass(this.down, swapped(this.whole), swapped(this.halfDown));
    this.pass(this.across, swapped(this.halfAcross), swapped(this.rowsOf(image)));
  }

  /** Forward, times the real weights that `arrange` laid out, and back. */
  filter(input: Float64Array, output: Float64Array, weights: Float64Array): void {
    this.pass(this.across, this.rowsOf(input), this.halfAcross);
    this.pass(this.down, this.halfDown, swapped(this.halfDown), weights);
    this.pass(this.across, swapped(this.halfAcross), swapped(this.rowsOf(output)));
  }

  /** Lays out weights for `filter` from a plane of the padded shape, in centred order. */
  arrange(plane: Float64Array): Float64Array {
    const { rows, columns } = this.padded;
    const weights = this.space.vector(rows * columns);
    for (let first = 0, i = 0; first < columns; first += LANES) {
      for (let row = 0; row < rows; row++) {
        const start = ((row + rows / 2) % rows) * columns;
        for (let lane = 0; lane < LANES; lane++)
          weights[i++] = plane[start + ((first + lane + columns / 2) % columns)];
      }
    }
    return weights;
  }

  private rowsOf(image: Float64Array): Signals {
    const { rows, columns } = this.shape;
    const at = this.space.addressOf(image, 2 * rows * columns);
    const origin = columns >> 1;
    return {
      at,
      plane: 8 * rows * columns,
      step: 8,
      spacing: 8 * columns,
      length: columns,
      origin,
    };
  }

  private pass(axis: Axis, from: Signals, to: Signals, weights?: Float64Array): void {
    const { transform, length, signals } = axis;
    const { kernel } = this.space;
    for (let first = 0; first < signals; first += LANES) {
      const lanes = Math.min(LANES, signals - first);
      const move = (routine: typeof kernel.scatter, block: number, side: Signals): void => {
        const { plane, step, spacing, origin } = side;
        const start = side.at + first * spacing;
        const middle = start + origin * step;
        routine(block, side.length - origin, 0, lanes, middle, middle + plane, step, spacing, 1);
        const tail = block + (length - origin) * BLOCK_ROW * 8;
        routine(tail, origin, 0, lanes, start, start + plane, step, spacing, 1);
      };
      const gap = transform.block + (from.length - from.origin) * BLOCK_ROW * 8;
      kernel.clear((length - from.length) * BLOCK_ROW, gap);
      move(kernel.gather, transform.block, from);
      let block = transform.run(transform.block);
      if (weights) {
        kernel.weighAndSwap(block, length, weights.byteOffset + first * length * 8);
        block = transform.run(block);
      }
      move(kernel.scatter, block, to);
    }
  }
}

/** An inverse transform is a forward one with the real and imaginary parts swapped. */
function swapped(signals: Signals): Signals {
  return { ...signals, at: signals.at + signals.plane, plane: -signals.plane };
}
