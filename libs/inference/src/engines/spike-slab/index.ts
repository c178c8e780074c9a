// Spike and slab: each coefficient is exactly zero, or is not, with a posterior probability of either.

import { sum, upTo } from '#numerics';
import { likeliestClusters } from '../../clusters.js';
import { because, diagnosed, type Engine } from '../../engine.js';
import type { Cavities } from '../../gaussian/conditional.js';
import { gaussianPosterior } from '../../gaussian/given-variances.js';
import { factorisableRows } from '../../gaussian/representation.js';
import {
  groupIndices,
  known,
  type Model,
  oneSidedRefusal,
  type Scale,
  scalesMatching,
  usualVariances,
} from '../../model.js';
import { averageOf, byTask, splitByTask } from '../../tasks.js';
import { hasPatches, optionRefusal, spikeOptions, supportFor, supportName } from './options.js';
import { propagate } from './propagation.js';
import { sharedSupport } from './shared.js';
import type { Support, Tilted } from './support.js';

/** A given prior says how large the coefficients are on the whole. It does not say how that divides among them. */
const SLAB_SPREAD = 1;

/** A coefficient with a Gaussian prior is never zero. */
export const sparseCoefficients = (model: Model): number[] =>
  groupIndices(model).flatMap((group, j) => (model.groups[group].type === 'gaussian' ? [] : [j]));

/** Each group's standard deviation of the slab. */
export function slabScales(model: Model, share: number, given?: number): Scale[] {
  const [usual, groups] = [usualVariances(model), groupIndices(model)];
  return model.groups.map(({ type, scale }, group) => {
    if (type === 'gaussian') return scale;
    const guess = Math.sqrt(usual[groups.indexOf(group)] / share);
    return given ? known(given) : { guess, spread: Math.max(scale.spread, SLAB_SPREAD) };
  });
}

/** One support on some coefficients, and another on the rest. */
function sideBySide(
  parts: readonly (readonly [Support, readonly number[]])[],
): Pick<Support, 'tilt'> {
  const used = parts.filter(([, places]) => places.length > 0);
  if (used.length === 1) return used[0][0];
  return {
    tilt(tasks, slabs) {
      const whole = tasks.map((): Tilted => {
        const [inclusion, mean, variance] = upTo(3).map(() => new Float64Array(slabs.length));
        return { inclusion, mean, variance };
      });
      for (const [support, places] of used) {
        const picked = (values: Float64Array): Float64Array =>
          Float64Array.from(places, (j) => values[j]);
        const own = tasks.map((each): Cavities => ({
          sparsities: picked(each.sparsities),
          qualities: picked(each.qualities),
        }));
        support.tilt(own, picked(slabs)).forEach((tilted, t) => {
          for (const part of ['inclusion', 'mean', 'variance'] as const)
            places.forEach((j, at) => (whole[t][part][j] = tilted[part][at]));
        });
      }
      return whole;
    },
  };
}

export const spikeSlab: Engine = {
  summary:
    'Spike and slab by EP: how likely it is that each effect is real. It shares between tasks.',
  version: 1,
  hasSpikes: true,
  options: spikeOptions,
  sharesTasks: true,
  isWorthTrying: ({ hasTasks, isStudy }) => Boolean(hasTasks) || Boolean(isStudy),
  refusal(model, given = {}) {
    const options = spikeOptions.parse(given);
    if (hasPatches(options) && model.groups.some(({ isUnordered }) => isUnordered))
      return { option: 'support', reason: 'the effects of factors have no neighbours' };
    return (
      because(oneSidedRefusal(model)) ?? optionRefusal(options, sparseCoefficients(model).length)
    );
  },
  rowLimit: factorisableRows,

  fit(model, data, { maxIterations = 200, options: given = {} }) {
    const options = spikeOptions.parse(given);
    const tasks = splitByTask(data);
    const sparse = sparseCoefficients(model);
    const isSparse = new Set(sparse);
    const support = supportFor(options, sparse.length, tasks.length);
    const slabs = slabScales(model, support.share, options.slab);
    const groups = groupIndices(model);
    const fit = propagate(
      {
        model,
        tasks,
        slabs,
        support: sideBySide([
          [support, sparse],
          [sharedSupport(true), upTo(groups.length).filter((j) => !isSparse.has(j))],
        ]),
        maxSweeps: maxIterations,
      },
      Float64Array.from(
        groups,
        (group, j) => slabs[group].guess ** 2 * (isSparse.has(j) ? support.share : 1),
      ),
    );
    const { marginals, tilted, sites } = fit;
    const measured = tilted.filter((_, t) => tasks[t].rows.rows > 0);
    const squares = tilted.map(({ mean, variance }) =>
      mean.map((centre, j) => centre ** 2 + variance[j]),
    );
    const shares = support.clusters?.() ?? [];
    return {
      scales: [fit.noise, ...scalesMatching(model, averageOf(squares))],
      logEvidence: null,
      determined: sum(marginals.map(({ determined }) => determined)),
      diagnostics: diagnosed('Spike-and-slab EP', fit, {
        support: supportName(options, tasks.length),
        slab: [...fit.slabs],
        size: sum(measured.map(({ inclusion }) => sum(inclusion))),
      }),
      parameters: Object.fromEntries(
        tasks.flatMap((_, t) => [
          [`mean ${t}`, [...marginals[t].mean]],
          [`sites ${t}`, [...sites[t].variance]],
          [`inclusion ${t}`, [...tilted[t].inclusion]],
          [`shares ${t}`, shares.at(t) ?? []],
        ]),
      ),
    };
  },

  findings(_, data, { scales: [noise], parameters }) {
    const tasks = splitByTask(data);
    const shares = tasks.map((__, t) => parameters[`shares ${t}`]);
    return byTask(data, (t) => {
      const [mean, sites, inclusion] = ['mean', 'sites', 'inclusion'].map((part) =>
        Float64Array.from(parameters[`${part} ${t}`]),
      );
      return {
        posterior: gaussianPosterior(tasks[t].rows, mean, sites, noise),
        inclusion,
        ...(shares[t].length > 1 && { cluster: likeliestClusters(shares)[t] }),
      };
    });
  },
};
