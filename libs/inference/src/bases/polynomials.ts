import { dot } from '#numerics';

export interface PolynomialBasis {
  /** The values at x of the polynomials of degree 1, 2, …; each has 1 for its leading coefficient. */
  evaluate(x: number): number[];
  /** Each polynomial's root mean square over the points. */
  readonly norms: readonly number[];
}

/**
 * Polynomials that are orthogonal to each other, and to a constant, over these points, by
 * Stieltjes's recurrence pₖ₊₁ = (x − aₖ)·pₖ − bₖ·pₖ₋₁. There must be more points than `degree`.
 */
export function orthogonalPolynomials(points: readonly number[], degree: number): PolynomialBasis {
  const recurrence: { a: number; b: number }[] = [];
  const norms: number[] = [];
  let previous = new Float64Array(points.length);
  let current = new Float64Array(points.length).fill(1);
  for (let k = 0; k < degree; k++) {
    const squares = dot(current, current);
    const a =
      dot(
        current,
        current.map((value, i) => value * points[i]),
      ) / squares;
    const b = k === 0 ? 0 : squares / dot(previous, previous);
    [previous, current] = [
      current,
      current.map((value, i) => (points[i] - a) * value - b * previous[i]),
    ];
    recurrence.push({ a, b });
    norms.push(Math.sqrt(dot(current, current) / points.length));
  }

  return {
    norms,
    evaluate(x) {
      let [before, value] = [0, 1];
      return recurrence.map(({ a, b }) => {
        [before, value] = [value, (x - a) * value - b * before];
        return value;
      });
    },
  };
}
