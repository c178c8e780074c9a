// What a candidate is worth. Scores are logarithms, so that a hopeless candidate still ranks above a more
// hopeless one, and a cost is subtracted.

import type { Belief } from '#inference';
import { addScaled, dot, downdatedNorms, Matrix, multiply, transpose } from '#numerics';
import { gainOf, type Outlook, type Watch } from './outlook.js';

/** From some candidates' watches, one for each response, to their scores as these stand when asked for. */
export type Criterion = (watches: readonly Watch[]) => () => Float64Array;

export function logOf(worth: number): number {
  return Math.log(Math.max(worth, Number.MIN_VALUE));
}

function logTotal(worths: readonly Float64Array[]): Float64Array {
  return worths[0].map((_, i) => logOf(worths.reduce((total, each) => total + each[i], 0)));
}

/** The information gain about all the responses. */
export const mostInformative: Criterion = (watches) => () =>
  logTotal(
    watches.map((watch) =>
      watch.variances().map((variance, i) => gainOf(variance, watch.projection.noises[i])),
    ),
  );

/**
 * The fraction of the variance at the target rows that a measurement removes: Σ c²/(variance + noise),
 * over its covariances c with them (Cohn, Neural Networks 9:1071, 1996). Each target counts in units of its
 * own noise, so one whose yes or no is beyond doubt hardly counts.
 */
export function varianceReduction(targets: Matrix): Criterion {
  const watched = new WeakMap<Outlook, { belief: Belief; atTargets: Watch }>();

  function fallsOf(watch: Watch): () => Float64Array {
    const { outlook, projection } = watch;
    if (watched.get(outlook)?.belief !== outlook.belief)
      watched.set(outlook, { belief: outlook.belief, atTargets: outlook.watch(targets) });
    const { atTargets } = watched.get(outlook)!;
    const weights = atTargets.projection.noises.map((noise) => 1 / noise);
    const total = dot(atTargets.projection.variances, weights) || 1;
    const covariances = outlook.belief.covariance(projection, atTargets.projection);
    let followed = 0;
    return () => {
      const [own, theirs] = [watch, atTargets].map((each) => each.loadings().slice(followed));
      followed += own.length;
      if (own.length > 1) {
        const [left, right] = [own, theirs].map((each) => Matrix.fromRows(each.slice(1)));
        addScaled(covariances.data, -1, multiply(transpose(left), right).data);
      }
      const [
        left = new Float64Array(covariances.rows),
        right = new Float64Array(covariances.columns),
      ] = [own.at(0), theirs.at(0)];
      const variances = watch.variances();
      return downdatedNorms(covariances, left, right, weights).map(
        (squares, i) => squares / (variances[i] + projection.noises[i]) / total,
      );
    };
  }

  return (watches) => {
    const falls = watches.map(fallsOf);
    return () => logTotal(falls.map((fall) => fall()));
  };
}

/** The geometric mean of two criteria. */
export function blend(first: Criterion, second: Criterion): Criterion {
  return (watches) => {
    const [a, b] = [first(watches), second(watches)];
    return () => {
      const others = b();
      return a().map((score, i) => (score + others[i]) / 2);
    };
  };
}

/** For criteria that each score some of the candidates. */
export function bestOf(criteria: readonly Criterion[]): Criterion {
  return (watches) => {
    const scorers = criteria.map((criterion) => criterion(watches));
    return () =>
      scorers
        .map((scores) => scores())
        .reduce((best, scores) => best.map((score, i) => Math.max(score, scores[i])));
  };
}
