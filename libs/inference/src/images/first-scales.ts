// Where the double loop starts: the likeliest scales under the smooth prior, values ~ N(0, gradient²·XCXᵀ + noise²).

import { Cholesky, dot, rootMeanSquare } from '#numerics';
import type { Patterns } from './system.js';

/** Of the noise to a typical gradient, for a pattern of unit length: a guess, its spread, and the steps that are tried. */
const [USUAL_RATIO, SPREAD] = [0.1, 1.2];
const STEPS = [0, 1, 2, 3, 4, 5, 6];

export function firstScales(
  { rows, overlaps }: Patterns,
  values: Float64Array,
  given: number | undefined,
): { gradient: number; noise: number } {
  const usual =
    USUAL_RATIO * ((values.length > 0 && rootMeanSquare(rows.data) * Math.sqrt(rows.columns)) || 1);
  if (values.every((value) => value === 0))
    return { gradient: given ? given / usual : 1, noise: given ?? usual };

  const tried = STEPS.map((step) => {
    const ratio = usual * Math.exp(step);
    const factor = Cholesky.of(overlaps.clone().addToDiagonal(ratio ** 2));
    const whitened = factor.solveLower(values);
    const squares = dot(whitened, whitened);
    // The first step also stands for any smaller ratio.
    const gradient =
      given && step > 0
        ? given / ratio
        : Math.max(Math.sqrt(squares / values.length), (given ?? 0) / ratio);
    const misfit =
      squares / gradient ** 2 + 2 * values.length * Math.log(gradient) + factor.logDeterminant();
    return { gradient, noise: ratio * gradient, cost: misfit + (step / SPREAD) ** 2 };
  });
  return tried.reduce((best, each) => (each.cost < best.cost ? each : best));
}
