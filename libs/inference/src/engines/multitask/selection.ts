// EM keeps many columns that chance alone supports, and never brings one back. So each cluster's columns are then added
// and deleted by their exact effect on the evidence, at a price for each. Ji et al.'s closed form for a column's best
// variance can lower the evidence, so it is searched for.

import { clamp, sum, upTo } from '#numerics';
import type { Conditional } from '../../gaussian/conditional.js';
import {
  logEvidenceOf,
  misfitTerm,
  noiseStep,
  type Part,
  type Shared,
  sharesGiven,
  type Sharing,
  updatedVariances,
  weightOf,
} from './learning.js';

const SEARCH_STEPS = 6;
/** In nats. */
const TOLERANCE = 1e-3;
const LEAST_SHARE = 1e-6;

type Parts = readonly Part<Conditional>[];

/** What column j adds to the log evidence at some variance, beside having none. It now has `present`. */
export function columnGain(
  isIntegrated: boolean,
  parts: Parts,
  j: number,
  present: number,
  variance: number,
): number {
  let total = 0;
  for (const { share, rowCount, solved } of parts) {
    const [sparsity, square] = [solved.sparsities[j], solved.qualities[j] ** 2];
    const without = solved.misfit + (present * square) / (1 + present * sparsity);
    const within = Math.max(without - (variance * square) / (1 + variance * sparsity), 0);
    total +=
      share *
      (misfitTerm(isIntegrated, rowCount, within) -
        misfitTerm(isIntegrated, rowCount, without) -
        Math.log1p(variance * sparsity) / 2);
  }
  return total;
}

/** MacKay's iteration on one column, from the largest variance that any one task would like. */
export function bestVariance(isIntegrated: boolean, parts: Parts, j: number): number {
  const weightIn = ({ rowCount, solved }: Parts[number]): number =>
    weightOf(isIntegrated, rowCount, solved.misfit);
  let variance = 0;
  for (const part of parts) {
    const { sparsities, qualities } = part.solved;
    const excess = weightIn(part) * qualities[j] ** 2 - sparsities[j];
    if (sparsities[j] > 0) variance = Math.max(variance, excess / sparsities[j] ** 2);
  }
  for (let step = 0; variance > 0 && step < SEARCH_STEPS; step++) {
    let [squares, determined] = [0, 0];
    for (const part of parts) {
      const left = variance / (1 + variance * part.solved.sparsities[j]);
      squares += part.share * weightIn(part) * (left * part.solved.qualities[j]) ** 2;
      determined += part.share * left * part.solved.sparsities[j];
    }
    variance = squares / determined;
  }
  return variance;
}

/** `price` is that of a column, in nats. */
export function selectColumns(
  sharing: Sharing<Conditional>,
  start: Shared,
  price: number,
  steps: number,
): Shared {
  const { tasks, held, usual, isIntegrated } = sharing;
  const free = upTo(held.length).filter((j) => !held[j]);
  let { variances, shares } = start;
  // EM has fitted some of the noise with those columns. Coming down from the guess again, it stops where it should.
  let noise = Math.max(start.noise, sharing.noise.guess);

  const partsOf = (own: Float64Array, c: number): Parts =>
    tasks.flatMap((task, t) =>
      task.rowCount > 0 && shares[t][c] > LEAST_SHARE
        ? [{ share: shares[t][c], rowCount: task.rowCount, solved: task.solve(own, noise, 0) }]
        : [],
    );
  const worthOf = (own: Float64Array, parts: Parts): number =>
    sum(
      parts.map(
        ({ share, rowCount, solved }) => share * logEvidenceOf(isIntegrated, rowCount, solved),
      ),
    ) -
    price * free.filter((j) => own[j] > 0).length;

  /** It makes as many of the best moves at once as still raise the evidence. One alone always does. */
  function improved(
    own: Float64Array,
    c: number,
  ): { own: Float64Array; parts: Parts; rise: number } {
    const parts = partsOf(own, c);
    const moves = free
      .map((j) => {
        const net = (variance: number): number =>
          variance > 0 ? columnGain(isIntegrated, parts, j, own[j], variance) - price : 0;
        const best = clamp(bestVariance(isIntegrated, parts, j), 0, 1e8 * usual[j]);
        const variance = net(best) > 0 ? best : 0;
        return { j, variance, rise: net(variance) - net(own[j]) };
      })
      .filter(({ rise }) => rise > TOLERANCE)
      .toSorted((a, b) => b.rise - a.rise);
    const before = worthOf(own, parts);
    const kept = free.filter((j) => own[j] > 0).length;
    for (let count = Math.min(moves.length, 1 + (kept >> 2)); count > 0; count >>= 1) {
      const trial = own.slice();
      for (const { j, variance } of moves.slice(0, count)) trial[j] = variance;
      const after = partsOf(trial, c);
      const rise = worthOf(trial, after) - before;
      if (rise >= moves[0].rise / 2) return { own: trial, parts: after, rise };
    }
    return { own, parts, rise: 0 };
  }

  let [iterations, converged] = [0, false];
  while (!converged && iterations < steps) {
    iterations++;
    const results = variances.map(improved);
    const change = noiseStep(
      sharing,
      results.flatMap(({ parts }) => parts),
      noise,
    );
    converged = Math.abs(change) < TOLERANCE && results.every(({ rise }) => rise === 0);
    variances = results.map(({ own, parts }) => updatedVariances(sharing, parts, own, true));
    noise *= Math.exp(change);
  }
  const evidences = tasks.map((task) =>
    variances.map((own) => logEvidenceOf(isIntegrated, task.rowCount, task.solve(own, noise, 0))),
  );
  shares = sharesGiven(sharing, evidences, shares);
  return { variances, shares, noise, iterations: start.iterations + iterations, converged };
}
