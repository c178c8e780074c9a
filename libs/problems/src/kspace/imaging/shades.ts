// A picture for a screen: a byte for each pixel, and no more pixels than can be seen.

import { type ImageShape, joined, Matrix } from '#numerics';
import { partsOf } from '#operators';
import { z } from 'zod';
import { pairedRows } from '../coils/receiver.js';
import { type Scan, transformed, unitOf } from './image.js';

const LONGEST_SIDE = 512;

export const shades = z
  .object({
    rows: z.int(),
    columns: z.int(),
    white: z.number().describe("What 255 stands for, as a fraction of the scan's 99th percentile."),
    pixels: z.string().describe('Bytes in base64, with a row for each phase-encode position.'),
  })
  .meta({ id: 'Shades' });

export type Shades = z.infer<typeof shades>;

/** A large image is shrunk by averaging squares of its pixels. */
export function shadesOf(shape: ImageShape, values: Float64Array, white: number): Shades {
  const side = Math.ceil(Math.max(shape.rows, shape.columns) / LONGEST_SIDE);
  const [rows, columns] = [shape.rows, shape.columns].map((size) => Math.floor(size / side));
  const bytes = new Uint8ClampedArray(rows * columns).map((_, i) => {
    const corner = side * (Math.floor(i / columns) * shape.columns + (i % columns));
    let total = 0;
    for (let row = 0; row < side; row++)
      for (let column = 0; column < side; column++)
        total += values[corner + row * shape.columns + column];
    return (255 * total) / (white * side * side);
  });
  return { rows, columns, white, pixels: Buffer.from(bytes.buffer).toString('base64') };
}

/** A white for maps of small values: a round number that few of them exceed. */
export function whiteFor(values: Float64Array): number {
  return Number((2 * values.toSorted()[Math.floor(0.99 * values.length)]).toPrecision(1)) || 1;
}

/** A scan's magnitude, as the root sum of squares of any coils. Of sensitivities, the first coil's. */
export function shadesOfScan(scan: Scan): Shades {
  const { rows, columns, domain, coils = 1 } = scan;
  const all = partsOf(pairedRows(scan, coils).data, 2 * rows * columns);
  const images = domain === 'kspace' ? all.map((each) => transformed(scan, each, 'adjoint')) : all;
  const shown = domain === 'sensitivities' ? images[0] : joined(images);
  const magnitude = new Matrix(shown.length / (rows * columns), rows * columns, shown)
    .columnSquaredNorms()
    .map(Math.sqrt);
  const unit = unitOf(joined([magnitude, new Float64Array(rows * columns)])) || 1;
  return shadesOf(
    scan,
    magnitude.map((value) => value / unit),
    1,
  );
}
