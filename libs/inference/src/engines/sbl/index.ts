// Sparse Bayesian learning as a study's engine. Groups with a Gaussian prior of known scale are held, and the other columns are
// selected. A pruned column would never be explored again, so in the covariance every prior variance has a floor: the
// group's own, times the chance that the column is needed after all. That is 1/(1 + those kept), times its Bayes factor.

import { Matrix, rootMeanSquare, sum, upTo } from '#numerics';
import type { Engine } from '../../engine.js';
import { gaussianPosterior } from './posterior.js';
import { sblOptions, sidesOf, usualDial } from '../../learners/sbl.js';
import { sparseSettings } from '../../learners/sparse-options.js';
import { groupIndices, type Model } from '../../model.js';
import { priors } from '../../potentials/registry.js';
import { gridGraph } from '../../relevance/graph.js';
import { learnSparsely } from '../../relevance/learn.js';
import { doubtfulWarnings } from '../../relevance/selection.js';
import { scoresOf } from '../../relevance/sequential.js';
import { determinedOf } from '../../relevance/solution.js';

const isHeld = ({ type, scale }: Model['groups'][number]): boolean =>
  type === 'gaussian' && scale.spread === 0;

export const sparseBayes: Engine = {
  version: 1,
  refusal: ({ groups }) =>
    groups.some(({ type }) => priors[type].mean !== 0)
      ? 'it does not take a one-sided prior'
      : undefined,
  rowLimit: (dimension) => (dimension > 4096 ? 2048 : Infinity),

  fit(model, { rows, values }, { random, maxIterations, options = {} }) {
    const given = sblOptions.parse(options);
    const groups = groupIndices(model).map((index) => model.groups[index]);
    const usual = groups.map(({ type, scale }) => priors[type].variance * scale.guess ** 2);
    const held = new Map(
      upTo(rows.columns).flatMap((j) => (isHeld(groups[j]) ? [[j, usual[j]] as const] : [])),
    );
    const free = upTo(rows.columns).filter((j) => !held.has(j));
    const settings = sparseSettings(given, rows.rows);
    const [height, width] = sidesOf(given.graph ?? 'chain', rows.columns);
    const problem = {
      ...settings,
      dial: settings.dial ?? usualDial(free.length),
      dictionary: rows.transposed(),
      targets: { values: new Matrix(rows.rows, 1, values), isBinary: false, noise: model.noise },
      graph: given.graph ? gridGraph(height, width, 0) : undefined,
      held,
      maxIterations,
      random,
    };
    const fit = learnSparsely(problem);
    const { support, solution, converged, iterations } = fit;
    const noise = Math.sqrt(solution.noise.data[0]);
    const kept = support.columns.slice(held.size);
    const { sparsities, scores } = scoresOf(problem, fit);
    const mean = usual.map(() => 0);
    const variances = usual.map((variance, j) => {
      const strength = (variance * Math.max(sparsities[j], 0)) / noise ** 2;
      const factor =
        Math.exp((scores[j] ** 2 * strength) / (1 + strength) / 2) / Math.sqrt(1 + strength);
      return held.has(j) ? variance : variance * Math.min(factor / (1 + kept.length), 1);
    });
    support.columns.forEach((j, a) => {
      mean[j] = solution.mean.data[a];
      if (!held.has(j))
        variances[j] = Math.max(
          variances[j],
          Math.min(noise ** 2 / support.precisions[a], 1e6 * usual[j]),
        );
    });
    const scaleOf = (group: Model['groups'][number]): number =>
      (group.scale.spread > 0 &&
        rootMeanSquare(mean.filter((_, j) => groups[j] === group)) /
          Math.sqrt(priors[group.type].variance)) ||
      group.scale.guess;
    return {
      scales: [noise, ...model.groups.map(scaleOf)],
      logEvidence: solution.logEvidence,
      determined: sum(determinedOf(solution, support.precisions)),
      diagnostics: {
        converged,
        iterations,
        warnings: [
          ...(converged
            ? []
            : [
                'Sparse Bayesian learning had not settled on its columns. Treat means and intervals as rough.',
              ]),
          ...doubtfulWarnings(given.graph ? [] : kept.map((j) => scores[j]), free.length),
        ],
        details: { size: support.columns.length },
      },
      parameters: { mean, variances },
    };
  },

  posterior: (_, { rows }, { scales: [noise], parameters: { mean, variances } }) =>
    gaussianPosterior(rows, Float64Array.from(mean), Float64Array.from(variances), noise),
};
