import { type ImageShape, Matrix } from '#numerics';

/** In half fields of view: how far the loops are from the centre, and their own radius. */
const [DISTANCE, RADIUS] = [1.2, 0.6];

/**
 * Loops in a ring around the image. Each falls off as a loop does along its axis, and its phase turns with the
 * direction from it. A pair of rows for each, with unit length at every pixel.
 */
export function simulatedArray({ rows, columns }: ImageShape, count: number): Matrix {
  const maps = new Matrix(2 * count, rows * columns);
  for (let coil = 0; coil < count; coil++) {
    const angle = (2 * Math.PI * (coil + 0.25)) / count;
    const [top, left] = [DISTANCE * Math.sin(angle) + 1, DISTANCE * Math.cos(angle) + 1];
    for (let i = 0; i < rows * columns; i++) {
      const y = (2 * Math.floor(i / columns)) / rows - top;
      const x = (2 * (i % columns)) / columns - left;
      const squared = x * x + y * y;
      const scale = (RADIUS ** 2 + squared) ** -1.5 / (Math.sqrt(squared) || 1);
      maps.set(2 * coil, i, scale * x);
      maps.set(2 * coil + 1, i, scale * y);
    }
  }
  return maps.scaleColumns(maps.columnSquaredNorms().map((power) => 1 / Math.sqrt(power)));
}
