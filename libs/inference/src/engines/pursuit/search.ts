// Bayesian matching pursuit (Schniter, Potter and Ziniel, "Fast Bayesian matching pursuit: model uncertainty and
// parameter estimation for sparse linear models"). Each support has an exact score, log p(values, support), and one solve gives that of all its neighbours. Greedy passes find the good
// supports, and then the best neighbours of any are visited in turn, which also deletes columns.

import { softmax } from '#numerics';
import { type Conditional, type Conditioner, logBayesFactor } from '../../gaussian/conditional.js';

/** A pass ends when it has fallen so many nats below its best, for this many steps. */
const PATIENCE = { nats: 10, steps: 8 };
/** In nats below the best: the neighbours that are not worth a visit. */
const NEGLIGIBLE = 14;

export interface Prior {
  readonly noise: number;
  readonly slabs: Float64Array;
  /** The coefficients that may be zero. */
  readonly sparse: readonly number[];
  /** That any one of them is not. */
  readonly logOdds: number;
}

export interface Visit {
  /** In rising order. */
  readonly support: readonly number[];
  readonly score: number;
  readonly solved: Conditional;
  /** The log odds that each coefficient is present, given the others. */
  readonly odds: Float64Array;
}

export interface Effort {
  readonly passes: number;
  readonly depth: number;
  readonly visits: number;
}

function variancesOn({ slabs, sparse }: Prior, support: readonly number[]): Float64Array {
  const variances = slabs.slice();
  for (const j of sparse) variances[j] = 0;
  for (const j of support) variances[j] = slabs[j];
  return variances;
}

export function visit(condition: Conditioner, prior: Prior, support: readonly number[]): Visit {
  const solved = condition(variancesOn(prior, support), prior.noise);
  return {
    support,
    solved,
    score: solved.logEvidence + support.length * prior.logOdds,
    odds: prior.slabs.map(
      (slab, j) => logBayesFactor(solved.sparsities[j], solved.qualities[j], slab) + prior.logOdds,
    ),
  };
}

const flipped = (support: readonly number[], j: number): number[] =>
  support.includes(j)
    ? support.filter((other) => other !== j)
    : [...support, j].toSorted((a, b) => a - b);

/** The supports that were visited, the likeliest first, with their probabilities among themselves. */
export function search(
  condition: Conditioner,
  prior: Prior,
  starts: readonly (readonly number[])[],
  { passes, depth, visits }: Effort,
): (Visit & { readonly weight: number })[] {
  const seen = new Map<string, { at: Visit; moves: { j: number; score: number }[] }>();
  function enter(support: readonly number[]): Visit {
    const key = support.join();
    if (!seen.has(key)) {
      const at = visit(condition, prior, support);
      const present = new Set(support);
      const moves = prior.sparse
        .map((j) => ({ j, score: at.score + (present.has(j) ? -at.odds[j] : at.odds[j]) }))
        .toSorted((a, b) => a.score - b.score)
        .slice(-Math.max(visits, depth + passes));
      seen.set(key, { at, moves });
    }
    return seen.get(key)!.at;
  }
  const isNew = (from: Visit, j: number): boolean => !seen.has(flipped(from.support, j).join());

  for (const start of starts) enter(start);
  for (let pass = 0; pass < passes; pass++) {
    let here = enter([]);
    for (
      let [best, behind] = [here.score, 0];
      here.support.length < depth && behind < PATIENCE.steps;
    ) {
      const from = here;
      const move = seen
        .get(from.support.join())!
        .moves.findLast(({ j }) => !from.support.includes(j) && isNew(from, j));
      if (!move) break;
      here = enter(flipped(from.support, move.j));
      best = Math.max(best, here.score);
      behind = here.score < best - PATIENCE.nats ? behind + 1 : 0;
    }
  }

  for (let count = 0; count < visits;) {
    const all = [...seen.values()];
    const promise = ({ moves }: (typeof all)[number]): number => moves.at(-1)?.score ?? -Infinity;
    const leader = all.reduce((a, b) => (promise(b) > promise(a) ? b : a));
    if (promise(leader) < Math.max(...all.map(({ at }) => at.score)) - NEGLIGIBLE) break;
    const { j } = leader.moves.pop()!;
    if (isNew(leader.at, j)) count++;
    enter(flipped(leader.at.support, j));
  }
  const ranked = Array.from(seen.values(), ({ at }) => at).toSorted((a, b) => b.score - a.score);
  const weights = softmax(ranked.map(({ score }) => score));
  return ranked
    .map((each, i) => ({ ...each, weight: weights[i] }))
    .filter(({ weight }) => weight > Math.exp(-NEGLIGIBLE));
}
