import { type BlockTransform, blockTransform, LANES } from './block-transform.js';
import type { Workspace } from './workspace.js';

/** A complex image is its real plane, then its imaginary plane, each in row-major order. */
export interface ImageShape {
  readonly rows: number;
  readonly columns: number;
}

/** The centred, unitary FFT of a complex image along one axis. Index ⌊n/2⌋ is zero in both domains. */
export class AxisFft {
  private readonly length: number;
  private readonly signals: number;
  private readonly step: number;
  private readonly spacing: number;
  private readonly pixels: number;
  private readonly transform: BlockTransform;

  /** Axis 0 runs down the columns. */
  constructor(
    private readonly space: Workspace,
    { rows, columns }: ImageShape,
    axis: 0 | 1,
  ) {
    [this.length, this.signals] = axis === 0 ? [rows, columns] : [columns, rows];
    [this.step, this.spacing] = axis === 0 ? [columns * 8, 8] : [8, columns * 8];
    this.pixels = rows * columns;
    this.transform = blockTransform(space, this.length);
  }

  /** `output` may be `input`, here and below. */
  forward(input: Float64Array, output: Float64Array): void {
    this.run(input, output, false, undefined);
  }

  inverse(input: Float64Array, output: Float64Array): void {
    this.run(input, output, true, undefined);
  }

  /** Forward, times the real weights that `arrange` laid out, and back, while each block is in cache. */
  filter(input: Float64Array, output: Float64Array, weights: Float64Array): void {
    this.run(input, output, false, weights);
  }

  /** Lays out weights for `filter`, given by centred frequency and by position along the other axis. */
  arrange(weightAt: (frequency: number, signal: number) => number): Float64Array {
    const { length, signals } = this;
    const weights = this.space.vector(Math.ceil(signals / LANES) * LANES * length);
    for (let first = 0; first < signals; first += LANES) {
      const lanes = Math.min(LANES, signals - first);
      for (let i = 0; i < length; i++) {
        const frequency = (i + (length >> 1)) % length;
        for (let lane = 0; lane < lanes; lane++)
          weights[first * length + i * LANES + lane] = weightAt(frequency, first + lane);
      }
    }
    return weights;
  }

  private run(
    input: Float64Array,
    output: Float64Array,
    inverse: boolean,
    weights: Float64Array | undefined,
  ): void {
    const { space, length, signals, step, spacing, pixels, transform } = this;
    const { kernel } = space;
    const from = space.addressOf(input, 2 * pixels);
    const to = space.addressOf(output, 2 * pixels);
    // An inverse transform is a forward one with the real and imaginary parts swapped.
    const plane = pixels * 8;
    const realIn = inverse ? plane : 0;
    const realOut = inverse || weights ? plane : 0;
    const scale = weights ? 1 / length : 1 / Math.sqrt(length);

    for (let first = 0; first < signals; first += LANES) {
      const lanes = Math.min(LANES, signals - first);
      const source = from + first * spacing;
      const target = to + first * spacing;
      kernel.gather(
        transform.block,
        length,
        length >> 1,
        lanes,
        source + realIn,
        source + plane - realIn,
        step,
        spacing,
      );
      let block = transform.run(transform.block);
      if (weights) {
        kernel.weighAndSwap(block, length, weights.byteOffset + first * length * 8);
        block = transform.run(block);
      }
      kernel.scatter(
        block,
        length,
        length >> 1,
        lanes,
        target + realOut,
        target + plane - realOut,
        step,
        spacing,
        scale,
      );
    }
  }
}
