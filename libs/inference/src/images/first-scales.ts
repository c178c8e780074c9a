// The noise, and the gradient that the double loop starts from: the likeliest under the smooth prior, values ~ N(0, gradient²·XCXᵀ + noise²).

import { Cholesky, dot, rootMeanSquare } from '#numerics';
import type { Patterns } from './system.js';

/** Of the noise to a typical gradient, for a pattern of unit length: a guess, its spread, and the steps that are tried. */
const [USUAL_RATIO, SPREAD] = [0.1, 1.2];
const STEPS = [-3, -1.5, 0, 0.75, 1.5, 2.25, 3, 4, 5.5];
/** Twice the logarithm of the odds against. */
const PLAUSIBLE = 12;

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
    // Under a known noise, the usual ratio also stands for any smaller one.
    const gradient =
      given && step !== 0
        ? given / ratio
        : Math.max(Math.sqrt(squares / values.length), (given ?? 0) / ratio);
    const misfit =
      squares / gradient ** 2 + 2 * values.length * Math.log(gradient) + factor.logDeterminant();
    return { gradient, noise: given ?? ratio * gradient, cost: misfit + (step / SPREAD) ** 2 };
  });
  // Once half the pixels' worth is measured, the noise sets the uncertainty. Edges pass for gradient and hide it, so the
  // largest that the data allow is taken.
  const slack = !given && 2 * values.length > rows.columns ? PLAUSIBLE : 0;
  const least = Math.min(...tried.map(({ cost }) => cost));
  return tried.findLast(({ cost }) => cost <= least + slack)!;
}
