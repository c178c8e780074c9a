// Many labels on many features, by the double loop (Nickisch, §3.7). The covariance is that of some posterior draws.

import { dot, sum, withWorkspace } from '#numerics';
import { section, sparse } from '#operators';
import { logisticBound } from '../potentials/logistic.js';
import { priors } from '../potentials/registry.js';
import { logStep } from '../scale-step.js';
import { DoubleLoop } from '../variational/double-loop.js';
import type { OperatorModel } from '../variational/model.js';
import { perturbedRoots, rootMatrix } from '../variational/roots.js';
import type { Covariance } from './approximations.js';
import { labelLinks } from './links.js';
import type { LabelFit, LabelModel, Labels } from './model.js';

const SOLVE = { maxSteps: 40, tolerance: 1e-2 };
const INNER = { maxSteps: 20, tolerance: 1e-3, reweightings: 4 };
const [DRAWS_IN_A_STEP, FINAL_DRAWS] = [6, 96];
const MOST_STEPS = 40;
const TOLERANCE = 0.02;

/** A probit has no Gaussian bound, so the logistic curve of its width stands in. */
export function fitLarge(
  model: LabelModel,
  { rows, values }: Labels,
): { fit: LabelFit; result: Covariance } {
  return withWorkspace((space) => {
    const { link, prior, interceptSd } = model;
    const size = rows.columns;
    const operator = sparse(rows);
    const squares = sparse({ ...rows, values: rows.values.map((value) => value * value) });
    const width = link ? labelLinks[link].width / labelLinks.logistic.width : 1;
    const pulls = space.vector(link ? values.map((side) => side / (2 * width)) : values);
    const ownTerms = [section(size, 0, 1), section(size, 1, size - 1)];

    const modelAt = (scale: number, noise: number): OperatorModel => ({
      size,
      data: link ? undefined : { operator, values: pulls, noise },
      terms: [
        { operator: ownTerms[0], groupSize: 1, bound: priors.gaussian.bound!, scale: interceptSd },
        { operator: ownTerms[1], groupSize: 1, bound: priors[prior].bound!, scale },
        ...(link
          ? [{ operator, groupSize: 1, bound: logisticBound, scale: width, tilt: pulls }]
          : []),
      ],
      preconditioner([intercept, weights, labels = values.map(() => 1 / noise ** 2)]) {
        const diagonal = space.vector(size);
        squares.adjoint(labels, diagonal);
        diagonal.forEach(
          (each, j) => (diagonal[j] = 1 / (each + (j === 0 ? intercept[0] : weights[j - 1]))),
        );
        return (input, output) => space.weigh(output, input, diagonal);
      },
    });

    let [scale, noise] = [model.scale.guess, model.noise.guess];
    const loop = new DoubleLoop(space, modelAt(scale, noise));
    loop.assumeVariances(1);
    loop.minimise(INNER);
    const fitted = new Float64Array(values.length);
    let [iterations, gap] = [0, Infinity];
    for (; gap > TOLERANCE && iterations < MOST_STEPS; iterations++) {
      // Σγ, the weights' worth that the labels determine, is far less noisy from the labels' side.
      let determined = 0;
      const estimate = (): undefined =>
        void loop.estimateVariances((_, visit) =>
          perturbedRoots(
            DRAWS_IN_A_STEP,
            'labels',
            SOLVE,
          )(loop, (root) => {
            operator.apply(root, fitted);
            determined += sum(
              fitted.map(
                (each, i) => each * each * (link ? loop.precisions[2][i] : 1 / noise ** 2),
              ),
            );
            visit(root);
          }),
        );
      const { typicalChange } = loop.step(estimate, INNER);
      const weights = loop.mean.subarray(1);
      const steps = [
        logStep(model.scale, scale, {
          signal: dot(
            weights.map((each) => each * each),
            loop.precisions[1],
          ),
          freedom: determined,
        }),
        link
          ? 0
          : logStep(model.noise, noise, {
              signal: loop.residualSquares() / noise ** 2,
              freedom: values.length - determined,
            }),
      ];
      gap = Math.max(typicalChange, ...steps.map(Math.abs));
      [scale, noise] = [scale * Math.exp(steps[0]), noise * Math.exp(steps[1])];
      loop.model = modelAt(scale, noise);
      loop.reweigh();
    }
    loop.minimise(INNER);

    const factor = rootMatrix(loop, perturbedRoots(FINAL_DRAWS, 'labels', SOLVE));
    return {
      fit: {
        model,
        engine: 'double-loop',
        scale,
        noise,
        freedom: Infinity,
        converged: gap <= TOLERANCE,
        iterations,
      },
      result: {
        mean: loop.mean.slice(),
        diagonal: new Float64Array(size),
        factor,
        sign: 1,
      },
    };
  });
}
