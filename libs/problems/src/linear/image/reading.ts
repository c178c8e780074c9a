// What the patterns so far say of the image.

import { fitImage, type ImageData } from '#inference';
import { dot, Matrix, type PlainMatrix, Random, upTo } from '#numerics';
import { chunksOf } from '../../lists.js';

const DRAWS = 64;
const LIMITS = { maxSteps: 12, tolerance: 0.02 };
const ROWS_AT_ONCE = 128;

export interface ImageReading {
  readonly image: Float64Array;
  readonly uncertainty: Float64Array;
  readonly noise: number;
  readonly scales: readonly number[];
  readonly iterations: number;
  readonly change: number;
}

export function readImage(data: ImageData): ImageReading {
  const { mean, system, ...rest } = fitImage(data);
  const squares = system.draws(DRAWS, new Random('uncertainty'), LIMITS).columnSquaredNorms();
  return {
    ...rest,
    image: mean,
    uncertainty: squares.map((square) => Math.sqrt(square / DRAWS)),
    noise: system.gaussian.noise,
  };
}

export function forecastPatterns({ asked, ...data }: ImageData & { asked: PlainMatrix }): {
  means: Float64Array;
  variances: number[];
  noise: number;
} {
  const { mean, system } = fitImage(data);
  const variances = chunksOf(asked.rows, ROWS_AT_ONCE).flatMap((range) => {
    const rows = Matrix.from(asked).rowRange(...range);
    const solved = system.solve(rows, LIMITS);
    return upTo(rows.rows).map((i) => Math.max(dot(rows.row(i), solved.row(i)), 0));
  });
  return { means: Matrix.from(asked).times(mean), variances, noise: system.gaussian.noise };
}
