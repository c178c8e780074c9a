import type { ImageShape, Workspace } from '#numerics';
import { compose } from './compose.js';
import { circulant, fourier } from './fourier.js';
import { lineCounts, lineSelection } from './lines.js';
import type { Sampling } from './operator.js';

/** Single points of an image's Cartesian k-space, by their row-major index. */
export function pointSampling(
  space: Workspace,
  shape: ImageShape,
  points: readonly number[],
): Sampling {
  const size = shape.rows * shape.columns;
  const counts = lineCounts(size, points);
  const gainAt = (row: number, column: number): number => counts[row * shape.columns + column];
  const selection = lineSelection(space, { rows: size, columns: 1 }, points);
  return {
    ...compose(space, selection, fourier(space, shape)),
    normal: circulant(space, shape, gainAt),
    gainAt,
    isCirculant: true,
  };
}
