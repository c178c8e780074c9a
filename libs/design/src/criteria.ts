// What a candidate is worth, for each goal. Scores are logarithms, so that a hopeless candidate still
// ranks above a more hopeless one.

import type { Posterior } from '#inference';
import { addScaled, type Matrix, multiply, normalTail, transpose } from '#numerics';
import { type Blocks, GainTable } from './information-gain.js';

/** The scores of many candidates, kept up to date as others are chosen. */
export interface ScoreTable {
  scores(): Float64Array;
  /** Follows the change Σ ← Σ − root·rootᵀ. */
  downdate(root: Matrix): void;
}

export type Criterion = (posterior: Posterior, blocks: Blocks) => ScoreTable;

const logOf = (worth: number): number => Math.log(Math.max(worth, Number.MIN_VALUE));

/** For `learn`. */
export const mostInformative: Criterion = (posterior, blocks) => {
  const table = new GainTable(posterior, blocks);
  return { scores: () => table.gains().map(logOf), downdate: (root) => table.downdate(root) };
};

/** For `predict`: measuring x lowers the total variance at the target rows T by ‖TΣx‖²/(σ² + xᵀΣx). Single rows only. */
export function varianceReduction(targets: Matrix): Criterion {
  const crossOf = new WeakMap<Posterior, Matrix>();
  return (posterior, { rows }) => {
    if (!crossOf.has(posterior)) crossOf.set(posterior, posterior.timesCovariance(targets));
    const covariances = multiply(rows, transpose(crossOf.get(posterior)!));
    const variances = posterior.rowVariances(rows);
    return {
      scores: () =>
        covariances
          .rowSquaredNorms()
          .map((fall, i) => logOf(fall / (posterior.noise ** 2 + Math.max(variances[i], 0)))),
      downdate(root) {
        const [atRows, atTargets] = [multiply(rows, root), multiply(targets, root)];
        addScaled(variances, -1, atRows.rowSquaredNorms());
        for (let k = 0; k < root.columns; k++) {
          const change = atTargets.transposed().row(k);
          for (let i = 0; i < rows.rows; i++)
            addScaled(covariances.row(i), -atRows.get(i, k), change);
        }
      },
    };
  };
}

/** Higher, lower, or nearer a target, in the units of row · coefficients. */
export type Aim = 'max' | 'min' | number;

/** Larger is better. */
export function merit(aim: Aim, value: number): number {
  if (typeof aim === 'number') return -Math.abs(value - aim);
  return aim === 'max' ? value : -value;
}

/** log E[max(0, merit − bar)], for a value that is N(mean, sd²). */
export function logExpectedImprovement(aim: Aim, bar: number, mean: number, sd: number): number {
  const centre = merit(aim, mean);
  function logExcessOver(level: number): number {
    const { logMass, excess } = normalTail((level - centre) / sd);
    return logMass + Math.log(sd * excess);
  }
  if (typeof aim !== 'number') return logExcessOver(bar);
  // The improvement is a tent about the target: the second difference of the excess.
  const reach = Math.max(-bar, 1e-3 * sd);
  const near = logExcessOver(-reach);
  return (
    near + logOf(1 - 2 * Math.exp(logExcessOver(0) - near) + Math.exp(logExcessOver(reach) - near))
  );
}

/** For `optimize` (Jones, Schonlau and Welch, J. Global Optim. 13:455, 1998). Single rows only. */
export function expectedImprovement(aim: Aim, bar: number): Criterion {
  return (posterior, { rows }) => {
    const means = rows.times(posterior.mean);
    const variances = posterior.rowVariances(rows);
    const least = 1e-12 * posterior.noise ** 2;
    return {
      scores: () =>
        means.map((mean, i) =>
          logExpectedImprovement(aim, bar, mean, Math.sqrt(Math.max(variances[i], 0) + least)),
        ),
      downdate: (root) => addScaled(variances, -1, multiply(rows, root).rowSquaredNorms()),
    };
  };
}
