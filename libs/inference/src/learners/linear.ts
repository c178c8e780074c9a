// An engine of the sparse linear model, on a table: a Laplace prior on each input's weight.

import { Cholesky, upTo } from '#numerics';
import { z } from 'zod';
import { because, type Engine, type Findings } from '../engine.js';
import { known, type Model } from '../model.js';
import { linearBasis, withConstant } from './basis.js';
import type { Fitted } from './fitted.js';
import { binaryRefusal, type Examples, type Learner } from './learner.js';

/** The model holds the covariance of all the weights. */
const MOST_INPUTS = 1000;

function modelOf(size: number, noise: Examples['targets']['noise']): Model {
  return {
    noise,
    groups: [
      { name: 'intercept', size: 1, type: 'gaussian', scale: known(3) },
      { name: 'inputs', size, type: 'laplace', scale: { guess: Math.sqrt(0.5 / size), spread: 1 } },
    ],
  };
}

function fittedOf({ posterior }: Findings): Fitted {
  const { mean, noise } = posterior;
  // A variance that rounding has taken to zero would stop the factorisation.
  const covariance = posterior.blockCovariance(0, mean.length).addToDiagonal(1e-12 * noise ** 2);
  return {
    basis: linearBasis(upTo(mean.length - 1)),
    weights: Array.from(mean, (weight) => [weight]),
    root: Cholesky.of(covariance)
      .lower.map((entry) => entry / noise)
      .toRows(),
    noise: [[noise ** 2]],
    isBinary: false,
  };
}

export function linearLearner(engine: Engine): Learner {
  return {
    summary: engine.summary,
    options: engine.options ?? z.strictObject({}),
    isLinear: true,
    sharesTasks: engine.sharesTasks,
    isWorthTrying: (shape) => engine.isWorthTrying?.(shape) ?? false,
    refusal: (shape, options) =>
      binaryRefusal(shape) ??
      because(shape.inputs > MOST_INPUTS && `a model of it takes at most ${MOST_INPUTS} inputs`) ??
      engine.refusal(modelOf(shape.inputs, { guess: 1, spread: 1 }), options),
    learn({ inputs, targets, tasks }, options, random) {
      const model = modelOf(inputs.columns, targets.noise);
      const data = { rows: withConstant(inputs), values: targets.values.data, tasks };
      const state = engine.fit(model, data, { random, options });
      const findingsOf = engine.findings(model, data, state);
      const { inclusion, rivals } = findingsOf();
      return {
        fitted: fittedOf(findingsOf()),
        converged: state.diagnostics.converged,
        logEvidence: state.logEvidence,
        inclusion: inclusion && [...inclusion.subarray(1)],
        rivals: rivals?.map(({ support, probability }) => ({
          support: support.map((j) => j - 1),
          probability,
        })),
        byTask: tasks?.names.map((task) => fittedOf(findingsOf(task))),
      };
    },
  };
}
