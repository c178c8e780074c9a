// Tasks fall into clusters by a truncated Dirichlet process, and a cluster's tasks share one field (after Wu, Fu, Zhang and Amin,
// "Structured Bayesian compressive sensing exploiting Dirichlet process priors"). A task is judged against fields without its own sites.

import { addScaled, type Matrix, softmax, sum, upTo } from '#numerics';
import { firstClusters } from '../../clusters.js';
import type { Moments, Sites } from '../../gaussian/sites.js';
import {
  AMPLITUDE,
  fieldMoments,
  informationIn,
  levelFor,
  moveSites,
  noSites,
  verdictOn,
} from './field.js';
import { independentSupport } from './independent.js';
import { logFactors, type Support, tiltedBy } from './support.js';

/** The tasks are apart for so many sweeps, which shows what each is like. */
const SWEEPS_APART = 12;
const CONCENTRATION = 1;

/** Without a root, the field's values are independent. */
function momentsOf(root: Matrix | undefined, members: readonly Sites[]): Moments {
  const total = noSites(members[0].shift.length);
  for (const { precision, shift } of members) {
    addScaled(total.precision, 1, precision);
    addScaled(total.shift, 1, shift);
  }
  if (root) return fieldMoments(root, [informationIn(root, total)]);
  const variance = total.precision.map((precision) => 1 / (precision + 1 / AMPLITUDE));
  return { variance, mean: variance.map((left, j) => left * total.shift[j]) };
}

/** The expected length of each piece of the stick, given how many tasks each has. The last takes all that is left. */
function logSticks(sizes: readonly number[]): number[] {
  let left = 1;
  return sizes.map((size, c) => {
    const taken = c + 1 < sizes.length ? (1 + size) / (1 + CONCENTRATION + sum(sizes.slice(c))) : 1;
    const piece = left * taken;
    left -= piece;
    return Math.log(piece);
  });
}

export function dirichletSupport(
  root: Matrix | undefined,
  share: number,
  truncation: number,
): Support {
  const apart = independentSupport();
  const level = levelFor(share);
  let sweeps = 0;
  let shares: number[][] = [];
  let sites: Sites[][] = [];
  return {
    share,
    clusters: () => shares,
    tilt(tasks, slabs) {
      const isMeasured = tasks.map(({ sparsities }) => sparsities.some(Boolean));
      if (++sweeps <= SWEEPS_APART && truncation > 1 && isMeasured.includes(true)) {
        const tilted = apart.tilt(tasks, slabs);
        shares = firstClusters(
          tilted.map(({ inclusion }, t) => (isMeasured[t] ? inclusion : undefined)),
          truncation,
        );
        return tilted;
      }
      const isFirst = sites.length === 0;
      if (isFirst) sites = upTo(truncation).map(() => tasks.map(() => noSites(slabs.length)));
      if (shares.length === 0)
        shares = firstClusters(
          tasks.map(() => undefined),
          truncation,
        );
      const fields = sites.map((members) => momentsOf(root, members));
      return tasks.map((cavities, t) => {
        const factors = logFactors(cavities, slabs);
        const verdicts = fields.map((field, c) => verdictOn(field, level, sites[c][t], factors));
        const others = shares.filter((_, other) => other !== t && isMeasured[other]);
        const priors = logSticks(fields.map((_, c) => sum(others.map((own) => own[c]))));
        if (!isFirst)
          shares[t] = softmax(verdicts.map(({ logEvidence }, c) => logEvidence + priors[c]));
        const inclusion = new Float64Array(slabs.length);
        verdicts.forEach((verdict, c) => {
          addScaled(inclusion, shares[t][c], verdict.inclusion);
          moveSites(sites[c][t], verdict.sites, shares[t][c]);
        });
        return tiltedBy(
          cavities,
          slabs,
          inclusion.map((chance) => Math.min(chance, 1)),
        );
      });
    },
  };
}
