// The non-uniform Fourier transform of a complex image. At whole frequencies it is `fourier`:
//
//   y[j] = Σ u[r, c]·exp(−2πi·(pⱼr′/R + qⱼc′/C)) / √(RC),   where x′ = x − ⌊size/2⌋.
//
// Its normal operator is a convolution with t[d] = Σⱼ exp(2πi·kⱼ·d)/RC, which needs no interpolation
// (Wajer and Pruessmann, Proc. ISMRM 9:767, 2001).

import { Gridding, type ImageShape, withWorkspace, type Workspace } from '#numerics';
import { fourier } from './fourier.js';
import type { Operator, Sampling } from './operator.js';

/** The grid's oversampling, and a bound on ‖error‖/‖y‖ for a random image. */
export const ACCURACIES = {
  fine: { oversampling: 2, error: 2e-5 },
  quick: { oversampling: 1.25, error: 1e-3 },
};

/** `points` holds p and q for each sample, in units of 1/FOV. */
export function nufft(
  space: Workspace,
  shape: ImageShape,
  points: Float64Array,
  accuracy: keyof typeof ACCURACIES = 'fine',
): Operator {
  return operatorOf(
    new Gridding(space, shape, points, ACCURACIES[accuracy].oversampling),
    shape,
    points,
  );
}

/** The same, with what a solver needs. */
export function pathSampling(space: Workspace, shape: ImageShape, points: Float64Array): Sampling {
  const { rows, columns } = shape;
  const gridding = new Gridding(space, shape, points, 2);
  const { fft } = gridding;
  const spread = pointSpread(gridding, shape, points);
  const area = fft.padded.rows * fft.padded.columns;
  const weights = fft.arrange(spectrumOf(spread, shape, fft.padded, () => 1 / area));
  // The nearest circulant (Chan, SIAM J. Sci. Stat. Comput. 9:766, 1988).
  const overlap = (down: number, across: number): number =>
    (1 - down / rows) * (1 - Math.abs(across) / columns);
  const gains = spectrumOf(spread, shape, shape, overlap);
  return {
    ...operatorOf(gridding, shape, points),
    normal: (input, output) => fft.filter(input, output, weights),
    gainAt: (row, column) => Math.max(gains[row * columns + column], 0),
    isCirculant: false,
  };
}

/** About each point of a transform, how many lie in a cell of the Cartesian grid: a sum under Fejér's kernel. */
export function densities({ rows, columns }: ImageShape, transform: Operator): Float64Array {
  return withWorkspace((space) => {
    const count = transform.outputSize / 2;
    const [values, image] = [
      space.vector(2 * count).fill(1, 0, count),
      space.vector(2 * rows * columns),
    ];
    const [down, across] = [rows, columns].map((size) =>
      new Float64Array(size).map((_, i) => 1 - Math.abs(i - (size >> 1)) / (size / 2)),
    );
    const window = space.vector(rows * columns);
    for (let row = 0, i = 0; row < rows; row++)
      for (let column = 0; column < columns; column++) window[i++] = down[row] * across[column];
    transform.adjoint(values, image);
    space.weigh(image, image, window);
    transform.apply(image, values);
    return values.slice(0, count);
  });
}

function operatorOf(gridding: Gridding, shape: ImageShape, points: Float64Array): Operator {
  return {
    inputSize: 2 * shape.rows * shape.columns,
    outputSize: points.length,
    apply: (image, values) => gridding.forward(image, values),
    adjoint: (values, image) => gridding.adjoint(values, image),
  };
}

/** t as two images: for d from (0, −C), and from (0, 0). The other half is their mirror image, conjugated. */
function pointSpread(
  gridding: Gridding,
  { rows, columns }: ImageShape,
  points: Float64Array,
): Float64Array[] {
  const count = points.length / 2;
  const scale = 1 / Math.sqrt(rows * columns);
  return withWorkspace((space) => {
    const [values, image] = [space.vector(2 * count), space.vector(2 * rows * columns)];
    return [-columns, 0].map((first) => {
      const [down, across] = [(rows >> 1) / rows, (first + (columns >> 1)) / columns];
      for (let j = 0; j < count; j++) {
        const angle = 2 * Math.PI * (points[2 * j] * down + points[2 * j + 1] * across);
        values[j] = scale * Math.cos(angle);
        values[count + j] = scale * Math.sin(angle);
      }
      gridding.adjoint(values, image);
      return image.slice();
    });
  });
}

/** Σ weight(d)·t[d]·exp(−2πi·k·d), which is real, at each centred frequency of a grid. */
function spectrumOf(
  spread: readonly Float64Array[],
  { rows, columns }: ImageShape,
  grid: ImageShape,
  weightAt: (down: number, across: number) => number,
): Float64Array {
  return withWorkspace((space) => {
    const area = grid.rows * grid.columns;
    const folded = space.vector(2 * area);
    for (let down = 0; down < rows; down++) {
      const start = ((down + (grid.rows >> 1)) % grid.rows) * grid.columns;
      const scale = (down === 0 ? 1 : 2) * Math.sqrt(area);
      for (let across = 1 - columns; across < columns; across++) {
        const part = spread[across < 0 ? 0 : 1];
        const from = down * columns + (across < 0 ? across + columns : across);
        const to = start + ((across + grid.columns + (grid.columns >> 1)) % grid.columns);
        const weight = scale * weightAt(down, across);
        folded[to] += weight * part[from];
        folded[area + to] += weight * part[rows * columns + from];
      }
    }
    fourier(space, grid).apply(folded, folded);
    return folded.slice(0, area);
  });
}
