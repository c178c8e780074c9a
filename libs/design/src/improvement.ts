// For the goal `optimize`: the expected improvement on the best outcomes so far (Jones, Schonlau and Welch,
// J. Global Optim. 13:455, 1998), times the probability that every response is acceptable. A planned
// row counts as an outcome, at its expected value.

import { normalTail, type Random, sum } from '#numerics';
import { type Criterion, logOf } from './criteria.js';
import { frontImprovement, type Improvement } from './front.js';
import type { Watch } from './outlook.js';
import {
  type Aim,
  isFront,
  logAcceptable,
  merit,
  type Outcome,
  soughtAmong,
  utility,
  violation,
  type Wish,
} from './wishes.js';

/**
 * Plain expected improvement lingers by the first good result. So successive runs must beat the best by these
 * multiples of the doubt, which mixes local and global search (Jones, J. Global Optim. 21:345, 2001).
 */
const MARGINS = [1, 0, 2, 0.5, 1.5];

/** Gauss–Hermite quadrature for a standard normal. */
const NODES = [0, 1.355626179974266, -1.355626179974266, 2.856970013872806, -2.856970013872806];
const WEIGHTS = [
  8 / 15,
  0.2220759220056126,
  0.2220759220056126,
  0.0112574113277207,
  0.0112574113277207,
];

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

/** A weighted sum is taken to be Gaussian, with its true mean and variance. */
function utilityImprovement(
  wishes: readonly Wish[],
  outcomes: readonly Outcome[],
  margin: number,
): Improvement {
  const bar = outcomes.reduce((best, each) => Math.max(best, utility(wishes, each)), -Infinity);
  const sought = soughtAmong(wishes);
  const [only] = sought;
  if (sought.length === 1) {
    const { aim } = wishes[only];
    const raised = typeof aim === 'number' ? bar : bar + margin;
    return (means, sds) => logExpectedImprovement(aim, raised, means[only], sds[only]);
  }
  return (means, sds) => {
    let [mean, variance] = [0, Number.MIN_VALUE];
    for (const k of sought) {
      const worths = NODES.map((node) => wishes[k].worthOf!(means[k] + node * sds[k]));
      const centre = sum(worths.map((worth, i) => WEIGHTS[i] * worth));
      mean += centre;
      variance += sum(worths.map((worth, i) => WEIGHTS[i] * (worth - centre) ** 2));
    }
    return logExpectedImprovement('max', bar, mean, Math.sqrt(variance));
  };
}

/**
 * `measured` holds the expected outcome of each setting that has been measured. `doubt` is the sd of a typical
 * prediction, and sets the margins for one response that is raised or lowered. Only the rows that it `covers` count or are scored.
 */
export function expectedImprovement(
  wishes: readonly Wish[],
  measured: readonly Outcome[],
  random: Random,
  doubt: number = 0,
  covers: (row: Float64Array) => boolean = () => true,
): Criterion {
  const improvementOn = isFront(wishes)
    ? frontImprovement(wishes, measured, random)
    : (outcomes: readonly Outcome[]): Improvement =>
        utilityImprovement(wishes, outcomes, doubt * MARGINS[outcomes.length % MARGINS.length]);
  let latest: { planned: number; improvement: Improvement } | undefined;

  function improvementFor(watches: readonly Watch[]): Improvement {
    const planned = watches[0].outlook.plannedRows.flatMap((row, i) =>
      covers(row) ? [watches.map(({ outlook }) => outlook.plannedMeans[i])] : [],
    );
    if (latest?.planned !== planned.length) {
      const outcomes = [...measured, ...planned].filter((each) => violation(wishes, each) === 0);
      // Until something is acceptable, all that counts is to find something that is.
      const improvement = outcomes.length > 0 ? improvementOn(outcomes) : (): number => 0;
      latest = { planned: planned.length, improvement };
    }
    return latest.improvement;
  }

  return (watches) => () => {
    const improvement = improvementFor(watches);
    const variances = watches.map((watch) => watch.variances());
    const [means, sds] = [wishes.map(() => 0), wishes.map(() => 0)];
    return variances[0].map((_, i) => {
      if (!covers(watches[0].projection.rows.row(i))) return -Infinity;
      let acceptable = 0;
      watches.forEach(({ projection }, k) => {
        means[k] = projection.means[i];
        sds[k] = Math.sqrt(variances[k][i] + 1e-12 * projection.noises[i]);
        acceptable += logAcceptable(wishes[k], means[k], sds[k]);
      });
      return acceptable + improvement(means, sds);
    });
  };
}
