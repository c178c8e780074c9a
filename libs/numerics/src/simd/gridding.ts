// The Fourier sum of an image at scattered points, from an oversampled FFT and the "exponential of semicircle" window
// φ(x) = exp(β·(√(1 − (x/3)²) − 1)) of Barnett, Magland and af Klinteberg, SIAM J. Sci. Comput. 41:C479 (2019).

import type { ImageShape } from './fft.js';
import { MARGIN, PaddedFft } from './padded-fft.js';
import type { Workspace } from './workspace.js';

/** As the kernel has them. */
const [TAPS, STEPS] = [6, 1024];
const QUADRATURE = 48;

type Window = (x: number) => number;

function windowFor(oversampling: number): Window {
  const beta = 0.976 * Math.PI * TAPS * (1 - 1 / (2 * oversampling));
  return (x) => Math.exp(beta * (Math.sqrt(Math.max(1 - ((2 * x) / TAPS) ** 2, 0)) - 1));
}

/** The reciprocal of the window's Fourier transform at each pixel, over √size. */
function corrections(window: Window, size: number, padded: number): Float64Array {
  const step = TAPS / 2 / QUADRATURE;
  const heights = new Float64Array(QUADRATURE).map((_, j) => window((j + 0.5) * step));
  return new Float64Array(size).map((_, i) => {
    const turn = (2 * Math.PI * (i - (size >> 1)) * step) / padded;
    const half = heights.reduce(
      (total, height, j) => total + height * Math.cos(turn * (j + 0.5)),
      0,
    );
    return 1 / (2 * step * half * Math.sqrt(size));
  });
}

/** Points are pairs: a frequency down the image and one across it, in cycles over its whole size. */
export class Gridding {
  readonly fft: PaddedFft;
  private readonly positions: Float64Array;
  private readonly correction: Float64Array;
  private readonly table: Float64Array;
  private readonly image: Float64Array;

  constructor(
    private readonly space: Workspace,
    shape: ImageShape,
    points: Float64Array,
    oversampling: number,
  ) {
    const { rows, columns } = shape;
    this.fft = new PaddedFft(space, shape, oversampling);
    const window = windowFor(oversampling);
    const sizes = [rows, columns];
    const padded = [this.fft.padded.rows, this.fft.padded.columns];
    this.positions = space.vector(points.length);
    for (let i = 0; i < points.length; i++) {
      if (!Number.isFinite(points[i])) throw new RangeError('a frequency is not finite');
      const size = padded[i & 1];
      const first = (points[i] * size) / sizes[i & 1] - (TAPS / 2 - 1);
      this.positions[i] = first - size * Math.floor(first / size);
    }
    const [down, across] = sizes.map((size, axis) => corrections(window, size, padded[axis]));
    this.correction = space.vector(rows * columns);
    for (let row = 0, i = 0; row < rows; row++)
      for (let column = 0; column < columns; column++)
        this.correction[i++] = down[row] * across[column];
    this.table = space.vector(TAPS * (STEPS + 1));
    for (let i = 0; i < this.table.length; i++)
      this.table[i] = window((i % TAPS) - (TAPS / 2 - 1) - Math.floor(i / TAPS) / STEPS);
    this.image = space.vector(2 * rows * columns);
  }

  forward(image: Float64Array, values: Float64Array): void {
    this.space.weigh(this.image, image, this.correction);
    this.fft.forward(this.image);
    this.wrap(false);
    this.grid(values, false);
  }

  adjoint(values: Float64Array, image: Float64Array): void {
    const { spectrum } = this.fft;
    this.space.kernel.clear(spectrum.length, spectrum.byteOffset);
    this.grid(values, true);
    this.wrap(true);
    this.fft.adjoint(image);
    this.space.weigh(image, image, this.correction);
  }

  private grid(values: Float64Array, adjoint: boolean): void {
    const { space, positions, table, fft } = this;
    space.kernel.grid(
      positions.length / 2,
      positions.byteOffset,
      space.addressOf(values, positions.length),
      fft.spectrum.byteOffset,
      8 * fft.stride,
      fft.spectrum.byteLength / 2,
      table.byteOffset,
      adjoint,
    );
  }

  /** Repeats the first columns and rows in the margin, or adds the margin to them. */
  private wrap(adjoint: boolean): void {
    const { spectrum, stride, padded } = this.fft;
    const { kernel } = this.space;
    const link = (count: number, own: number, distance: number): void => {
      const first = spectrum.byteOffset + 8 * own;
      const copy = first + 8 * distance;
      if (adjoint) kernel.combine(count, first, 1, first, 1, copy);
      else kernel.combine(count, copy, 1, first, 0, first);
    };
    for (const plane of [0, spectrum.length / 2]) {
      if (adjoint) link(MARGIN * stride, plane, padded.rows * stride);
      for (let row = 0; row < padded.rows; row++)
        link(MARGIN, plane + row * stride, padded.columns);
      if (!adjoint) link(MARGIN * stride, plane, padded.rows * stride);
    }
  }
}
