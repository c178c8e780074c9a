// Anderson acceleration of a fixed-point iteration x ← g(x) (Walker and Ni, SIAM J. Numer. Anal.
// 49:1715, 2011): mix the last few results so that their residuals, mixed alike, are smallest.

import { Cholesky } from './cholesky.js';
import { Matrix } from './matrix.js';
import { addScaled, dot } from './vector.js';

const RIDGE = 1e-4;

interface Step {
  readonly result: Float64Array;
  readonly residual: Float64Array;
}

export class AndersonMixer {
  private steps: Step[] = [];

  constructor(private readonly memory: number) {}

  forget(): void {
    this.steps = [];
  }

  /** The next iterate, given g(x) and a residual that measures g(x) − x in a suitable norm. */
  next(result: Float64Array, residual: Float64Array): Float64Array {
    const earlier = this.steps;
    this.steps = [{ result, residual }, ...earlier].slice(0, this.memory);

    const changes = earlier.map((step) => residual.map((entry, i) => entry - step.residual[i]));
    const normal = Matrix.fromRows(
      changes.map((a) => changes.map((b) => dot(a, b))),
      changes.length,
    );
    normal.addToDiagonal(normal.diagonal().map((entry) => RIDGE * entry + 1e-30));
    const weights = Cholesky.of(normal).solve(
      Float64Array.from(changes, (change) => dot(change, residual)),
    );

    const mixed = result.slice();
    earlier.forEach((step, k) => {
      addScaled(mixed, -weights[k], result);
      addScaled(mixed, weights[k], step.result);
    });
    return mixed;
  }
}
