// Each coefficient behaves in one of a few ways across the tasks. It is present in each with some chance, and with values
// of its own; or it is present in all, with correlated values. How common each way is, is learned. So tasks share their
// supports, their values or nothing, as the data show. The idea is that of Urbut et al., Nat. Genet. 51:187 (2019).

import { sigmoid, softmax, softplus, sum } from '#numerics';
import { type Cavities, logBayesFactor } from '../../gaussian/conditional.js';
import { blankTilted, logFactors, logOddsOf, type Support, type Tilted } from './support.js';

interface Way {
  readonly chance: number;
  readonly correlation: number;
  /** Before any data. */
  readonly weight: number;
}

const WAYS: readonly Way[] = [
  { chance: 0, correlation: 0, weight: 0.5 },
  { chance: 0.04, correlation: 0, weight: 0.2 },
  { chance: 0.2, correlation: 0, weight: 0.08 },
  { chance: 0.6, correlation: 0, weight: 0.06 },
  { chance: 1, correlation: 0, weight: 0.04 },
  { chance: 1, correlation: 0.7, weight: 0.04 },
  { chance: 1, correlation: 0.96, weight: 0.04 },
  { chance: 1, correlation: 0.998, weight: 0.04 },
];
/** The first weights count for this many coefficients. */
const PRIOR_COUNT = 4;
const EM_STEPS = 5;

/** What the tasks say of the part of coefficient j that they have in common, if the rest has the variance `own`. */
function pooled(
  tasks: readonly Cavities[],
  j: number,
  own: number,
): { sparsity: number; quality: number; logFactor: number } {
  let [sparsity, quality, logFactor] = [0, 0, 0];
  for (const { sparsities, qualities } of tasks) {
    sparsity += sparsities[j] / (1 + own * sparsities[j]);
    quality += qualities[j] / (1 + own * sparsities[j]);
    logFactor += logBayesFactor(sparsities[j], qualities[j], own);
  }
  return { sparsity, quality, logFactor };
}

/** With `isDense`, no coefficient is zero, and only the correlation is learned. */
export function sharedSupport(isDense: boolean): Support {
  const ways = WAYS.filter(({ chance }) => chance === 1 || !isDense);
  const first = ways.map(({ weight }) => weight / sum(ways.map((way) => way.weight)));
  let weights = first;
  return {
    share: sum(ways.map(({ chance }, k) => chance * first[k])),
    tilt(tasks, slabs) {
      const factors = tasks.map((cavities) => logFactors(cavities, slabs));
      const likelihoods = Array.from(slabs, (slab, j) =>
        softmax(
          ways.map(({ chance, correlation }) => {
            if (chance === 0) return 0;
            if (chance < 1) {
              const logOdds = logOddsOf(chance);
              return factors.reduce(
                (total, own) => total + softplus(own[j] + logOdds),
                tasks.length * Math.log1p(-chance),
              );
            }
            const { sparsity, quality, logFactor } = pooled(tasks, j, (1 - correlation) * slab);
            return logFactor + logBayesFactor(sparsity, quality, correlation * slab);
          }),
        ),
      );
      const posteriorOf = (own: readonly number[]): number[] => {
        const total = own.reduce((sofar, likelihood, k) => sofar + likelihood * weights[k], 0);
        return own.map((likelihood, k) => (likelihood * weights[k]) / total);
      };
      for (let step = 0; step < EM_STEPS; step++) {
        const counts = first.map((weight) => PRIOR_COUNT * weight);
        for (const own of likelihoods)
          posteriorOf(own).forEach((chance, k) => (counts[k] += chance));
        weights = counts.map((count) => count / (slabs.length + PRIOR_COUNT));
      }

      const tilted = tasks.map(() => blankTilted(slabs.length));
      slabs.forEach((slab, j) => {
        const posterior = posteriorOf(likelihoods[j]);
        ways.forEach(({ chance, correlation }, k) => {
          if (chance === 0) return;
          const own = (1 - correlation) * slab;
          const { sparsity = 0, quality = 0 } = correlation > 0 ? pooled(tasks, j, own) : {};
          const common = (correlation * slab) / (1 + correlation * slab * sparsity);
          const logOdds = logOddsOf(chance);
          tasks.forEach(({ sparsities, qualities }, t) => {
            const left = 1 / (1 + own * sparsities[j]);
            const weight = posterior[k] * sigmoid(factors[t][j] + logOdds);
            absorb(
              tilted[t],
              j,
              weight,
              left * (common * quality + own * qualities[j]),
              left * (own + left * common),
            );
          });
        });
        for (const each of tilted) {
          const { inclusion, mean, variance } = each;
          const chance = (inclusion[j] = Math.min(inclusion[j], 1));
          variance[j] += chance * (1 - chance) * mean[j] ** 2;
          mean[j] *= chance;
        }
      });
      return tilted;
    },
  };
}

/** Welford's update of a weight, a mean and a weighted sum of squares, which loses no digits. */
function absorb(
  { inclusion, mean, variance }: Tilted,
  j: number,
  weight: number,
  centre: number,
  spread: number,
): void {
  if (weight === 0) return;
  const gap = centre - mean[j];
  const share = weight / (inclusion[j] + weight);
  variance[j] += weight * spread + share * inclusion[j] * gap * gap;
  mean[j] += share * gap;
  inclusion[j] += weight;
}
