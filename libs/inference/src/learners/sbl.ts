import { z } from 'zod';
import { gridGraph, sidesOf } from '../relevance/graph.js';
import { learnSparsely } from '../relevance/learn.js';
import { scoresOf, usualDial } from '../relevance/selection.js';
import { linearBasis, withConstant } from './basis.js';
import type { Learner } from './learner.js';
import { sparseOptions, sparseRefusal, sparseSettings } from './sparse-options.js';
import { fittedFrom, inOrder } from './sparse-result.js';

const CONSTANT_VARIANCE = 10;
const MOST_IN_A_GRAPH = 2500;

export const sblOptions = z.strictObject({
  ...sparseOptions,
  graph: z
    .string()
    .regex(/^(chain|\d+x\d+)$/, 'must be chain, or a grid such as 10x10')
    .optional()
    .describe(
      'Neighbouring inputs get like weights: chain for a spectrum, or a grid such as 10x10.',
    ),
});

export const sbl: Learner<typeof sblOptions> = {
  summary: 'Sparse Bayesian learning: a linear model on a few of the inputs.',
  options: sblOptions,
  isLinear: true,
  sharesBasis: true,
  isWorthTrying: () => true,
  refusal(shape, given) {
    const [rows, columns] = sidesOf(given.graph ?? 'chain', shape.inputs);
    if (rows * columns !== shape.inputs)
      return {
        option: 'graph',
        reason: `it has ${rows * columns} places, but there are ${shape.inputs} inputs`,
      };
    if (given.graph && shape.inputs > MOST_IN_A_GRAPH)
      return { option: 'graph', reason: `it takes at most ${MOST_IN_A_GRAPH} inputs` };
    return sparseRefusal(shape, shape.inputs, given);
  },
  learn({ inputs, targets }, given, random) {
    const [rows, columns] = sidesOf(given.graph ?? 'chain', inputs.columns);
    const settings = sparseSettings(given, inputs.rows);
    const problem = {
      ...settings,
      dial: settings.dial ?? (targets.isBinary ? 0 : usualDial(inputs.columns)),
      dictionary: withConstant(inputs).transposed(),
      held: new Map([[0, CONSTANT_VARIANCE]]),
      graph: given.graph ? gridGraph(rows, columns, 1) : undefined,
      targets,
      random,
    };
    const fit = learnSparsely(problem);
    const { order, others } = inOrder(fit);
    return {
      fitted: fittedFrom(linearBasis(others), fit.solution, order),
      converged: fit.converged,
      logEvidence: fit.solution.logEvidence,
      scores: given.graph ? undefined : [...scoresOf(problem, fit).scores.subarray(1)],
    };
  },
};
