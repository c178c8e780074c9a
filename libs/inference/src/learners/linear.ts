// An engine of the sparse linear model, on a table: a Laplace prior on each input's weight.

import { Cholesky, upTo } from '#numerics';
import { z } from 'zod';
import type { Engine } from '../engine.js';
import { known, type Model } from '../model.js';
import { mapped, withConstant } from './kernels.js';
import type { Examples, Learner } from './learner.js';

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

export function linearLearner(engine: Engine, summary: string, isUsual: boolean = false): Learner {
  return {
    summary,
    options: z.strictObject({}),
    isLinear: true,
    isWorthTrying: () => isUsual,
    refusal({ inputs, isBinary }) {
      const reason = isBinary
        ? 'it takes only numbers as responses'
        : inputs > MOST_INPUTS
          ? `a model of it takes at most ${MOST_INPUTS} inputs`
          : engine.refusal(modelOf(inputs, known(1)));
      return reason ? { reason } : undefined;
    },
    learn({ inputs, targets }, _, random) {
      const [model, data] = [
        modelOf(inputs.columns, targets.noise),
        { rows: withConstant(inputs), values: targets.values.data },
      ];
      const state = engine.fit(model, data, { random });
      const posterior = engine.posterior(model, data, state);
      const { mean, noise } = posterior;
      return {
        fitted: {
          basis: {
            type: 'linear',
            inputs: upTo(inputs.columns),
            hasConstant: true,
            centres: [],
            scales: [],
          },
          weights: Array.from(mean, (weight) => [weight]),
          root: mapped(
            Cholesky.of(posterior.blockCovariance(0, mean.length)).lower,
            (entry) => entry / noise,
          ).toRows(),
          noise: [[noise ** 2]],
          isBinary: false,
        },
        converged: state.diagnostics.converged,
        logEvidence: state.logEvidence,
      };
    },
  };
}
