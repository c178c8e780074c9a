// Sparse Bayesian learning as a study's engine. Groups with a Gaussian prior of known scale are held, and the other columns are
// selected. In the covariance, every prior variance has a floor.

import { Matrix, sum, upTo } from '#numerics';
import { because, type Engine } from '../../engine.js';
import { floorOf, logBayesFactor } from '../../gaussian/conditional.js';
import { gaussianPosterior } from '../../gaussian/given-variances.js';
import { factorisableRows } from '../../gaussian/representation.js';
import { sbl, sblOptions } from '../../learners/sbl.js';
import { sparseSettings } from '../../learners/sparse-options.js';
import {
  groupIndices,
  heldCoefficients,
  oneSidedRefusal,
  scalesMatching,
  usualVariances,
} from '../../model.js';
import { gridGraph, sidesOf } from '../../relevance/graph.js';
import { learnSparsely } from '../../relevance/learn.js';
import { doubtfulWarnings, scoresOf, usualDial } from '../../relevance/selection.js';
import { determinedOf } from '../../relevance/solution.js';

export const sparseBayes: Engine = {
  summary: sbl.summary,
  version: 2,
  hasSpikes: true,
  options: sblOptions,
  refusal(model, given = {}) {
    const shape = { rows: 0, inputs: groupIndices(model).length, outputs: 1, isBinary: false };
    // The limits on a table's size bind only where one of its options is given.
    return (
      because(oneSidedRefusal(model)) ??
      (Object.keys(given).length > 0 ? sbl.refusal(shape, sblOptions.parse(given)) : undefined)
    );
  },
  rowLimit: factorisableRows,

  fit(model, { rows, values }, { random, maxIterations, options = {} }) {
    const given = sblOptions.parse(options);
    const usual = usualVariances(model);
    const held = new Map(
      heldCoefficients(model).flatMap((isHeld, j) => (isHeld ? [[j, usual[j]] as const] : [])),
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
      const logFactor = logBayesFactor(strength, scores[j] * Math.sqrt(strength), 1);
      return held.has(j) ? variance : floorOf(variance, logFactor, kept.length);
    });
    support.columns.forEach((j, a) => {
      mean[j] = solution.mean.data[a];
      if (!held.has(j))
        variances[j] = Math.max(
          variances[j],
          Math.min(noise ** 2 / support.precisions[a], 1e6 * usual[j]),
        );
    });
    return {
      scales: [
        noise,
        ...scalesMatching(
          model,
          mean.map((centre) => centre ** 2),
        ),
      ],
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
      parameters: { mean: [...mean], variances: [...variances] },
    };
  },

  findings(_, { rows }, { scales: [noise], parameters: { mean, variances } }) {
    const posterior = gaussianPosterior(
      rows,
      Float64Array.from(mean),
      Float64Array.from(variances),
      noise,
    );
    return () => ({ posterior });
  },
};
