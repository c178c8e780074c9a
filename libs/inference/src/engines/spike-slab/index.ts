// Spike and slab: each coefficient is exactly zero, or is not, with a posterior probability of either.

import { sum, upTo } from '#numerics';
import { likeliestClusters } from '../../clusters.js';
import { because, diagnosed, type Engine } from '../../engine.js';
import { gaussianPosterior } from '../../gaussian/given-variances.js';
import { factorisableRows } from '../../gaussian/representation.js';
import { groupIndices, oneSidedRefusal, scalesMatching } from '../../model.js';
import { averageOf, byTask, splitByTask } from '../../tasks.js';
import { hasPatches, optionRefusal, spikeOptions, supportFor, supportName } from './options.js';
import { slabScales, sparseCoefficients } from './prior.js';
import { propagate } from './propagation.js';
import { sharedSupport } from './shared.js';
import { sideBySide } from './support.js';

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
