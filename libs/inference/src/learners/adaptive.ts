// Kernels that each learn their own centre and width (Tzikas, Likas and Galatsanos, IEEE Trans. Neural Netw. 20:926, 2009). With
// local selection, each has an inverse width h for every input, under a prior whose precision is reset to 1/h² (Tzikas, PhD
// thesis, Ioannina, 2009, §7.3).

import { clamp, joined, Matrix, median, minimise, type Random, sum, upTo } from '#numerics';
import { z } from 'zod';
import { learnSparsely } from '../relevance/learn.js';
import { dialled } from '../relevance/rules.js';
import { factorsOf, standardSquares } from '../relevance/solution.js';
import { gaussianBasis, withConstantRow } from './basis.js';
import { type KernelModel, kernelObjective } from './kernel-objective.js';
import { evaluate, usualScale } from './kernels.js';
import { type Examples, type Learner, sizeRefusal } from './learner.js';
import { learnProcess } from './process.js';
import { MOST_KERNEL_ROWS } from './rvm.js';
import { augment, dial, dialFor, sparseOptions } from './sparse-options.js';
import { fittedFrom, inOrder, memoryOf } from './sparse-result.js';

const [PROPOSALS, STEPS_IN_A_ROUND, MOST_ROUNDS, PATIENCE] = [100, 20, 80, 4];
/** An inverse width this far below the usual is taken for 0. */
const DEAD = 1e-3;
/** The logarithm of a kernel's scale, over the usual, is held to this, and has this prior sd. */
const [FARTHEST, SCALE_SPREAD] = [9, 3];
/** Without such soft limits, a huge kernel drifts off and fits with its tail. The first is in sds of the noise. */
const [LARGEST_WEIGHT, LARGEST_LOG_ODDS] = [100, 10];

const options = z.strictObject({
  dial: dial.describe('What a degree of freedom costs. Default: bic.'),
  local: z.boolean().optional().describe('Each kernel selects its own inputs.'),
  most: sparseOptions.most,
  augment,
});

interface Search {
  readonly examples: Examples;
  readonly dial: number;
  readonly isLocal: boolean;
  readonly usual: number;
  readonly random: Random;
}

/** With the best of some random kernels, if any has a chance of earning its place once it is tuned. */
function grown({ examples, usual, random }: Search, model: KernelModel): KernelModel {
  const { inputs } = examples;
  const { solution } = kernelObjective(examples, model);
  const centres = inputs.rowsAt(upTo(PROPOSALS).map(() => random.index(inputs.rows)));
  // Few inputs leave room for much narrower kernels.
  const own = upTo(PROPOSALS).map(
    () => usual * Math.exp(random.uniform() * (4 + 6 / inputs.columns) - 2),
  );
  const scales = Matrix.of(PROPOSALS, inputs.columns, (m) => own[m]);
  const { sparsities, qualities } = factorsOf(
    solution,
    evaluate({ centres, scales }, inputs).transposed(),
  );
  const squares = standardSquares(qualities, solution.noise);
  const ratios = squares.map((square, m) => (sparsities[m] > 1e-9 ? square / sparsities[m] : 0));
  const best = ratios.indexOf(Math.max(...ratios));
  const precision = dialled(0).best(sparsities[best], squares[best], 0, Infinity);
  if (ratios[best] <= 1) return model;
  return {
    hasConstant: model.hasConstant,
    centres: Matrix.stacked(model.centres, centres.rowRange(best, best + 1)),
    scales: Matrix.stacked(model.scales, scales.rowRange(best, best + 1)),
    precisions: Float64Array.of(...model.precisions, precision),
  };
}

/** A scale moves by the factor exp(u). Under local selection each has its own u, and the prior costs exp(u)/2. */
function tuned({ examples, dial: cost, isLocal, usual }: Search, model: KernelModel): KernelModel {
  const { centres, scales, precisions } = model;
  const size = centres.columns;
  const largest = examples.targets.isBinary ? LARGEST_LOG_ODDS ** 2 : LARGEST_WEIGHT ** 2;
  const [shapeAt, precisionsAt] = [
    centres.data.length,
    centres.data.length + (isLocal ? scales.data.length : scales.rows),
  ];
  const shapeOf = (at: number): number => shapeAt + (isLocal ? at : Math.floor(at / size));
  // A centre moves in units of its kernel's width.
  const reaches = scales.data.map((scale) => Math.max(scale, usual) ** -0.5);
  const modelAt = (point: Float64Array): KernelModel => ({
    hasConstant: model.hasConstant,
    centres: centres.map((centre, at) => centre + reaches[at] * point[at]),
    scales: scales.map((scale, at) =>
      Math.min(scale * Math.exp(point[shapeOf(at)]), usual * Math.exp(FARTHEST)),
    ),
    precisions: precisions.map(
      (precision, a) => precision * Math.exp(clamp(point[precisionsAt + a], -30, 30)),
    ),
  });
  const { point } = minimise(
    (trial) => {
      const moved = modelAt(trial);
      const { value, gradient } = kernelObjective(examples, moved, cost);
      const logs = moved.scales.data.map((scale) => Math.log(scale / usual));
      const strains = scales.data.map((scale, at) =>
        isLocal
          ? scale > 0
            ? Math.exp(trial[shapeOf(at)]) / 2
            : 0
          : logs[at] ** 2 / (2 * size * SCALE_SPREAD ** 2),
      );
      const excesses = moved.precisions.map((precision) => 1 / (2 * largest * precision));
      return {
        value: sum(strains) + sum(excesses) - value,
        gradient() {
          const slopes = gradient();
          const all = joined([
            slopes.centres.data.map((slope, at) => -slope * reaches[at]),
            new Float64Array(precisionsAt - shapeAt),
            slopes.precisions.map((slope, a) => -slope - excesses[a]),
          ]);
          moved.scales.data.forEach(
            (scale, at) =>
              (all[shapeOf(at)] +=
                (isLocal ? strains[at] : logs[at] / (size * SCALE_SPREAD ** 2)) -
                scale * slopes.scales.data[at]),
          );
          return all;
        },
      };
    },
    new Float64Array(precisionsAt + precisions.length),
    { maxIterations: STEPS_IN_A_ROUND, tolerance: 1e-3, longestStep: 1 },
  );
  const result = modelAt(point);
  return isLocal
    ? { ...result, scales: result.scales.map((scale) => (scale < DEAD * usual ? 0 : scale)) }
    : result;
}

function pruned(
  { examples: { inputs, targets }, dial: cost, random }: Search,
  model: KernelModel,
): KernelModel {
  const start = {
    columns: upTo(model.precisions.length).map((a) => a + Number(!model.hasConstant)),
    precisions: [...model.precisions],
  };
  const fit = learnSparsely({
    dictionary: withConstantRow(evaluate(model, inputs).transposed()),
    targets,
    dial: cost,
    start,
    random,
    maxIterations: 50,
  });
  const { order, hasConstant, others } = inOrder(fit);
  return {
    hasConstant,
    centres: model.centres.rowsAt(others),
    scales: model.scales.rowsAt(others),
    precisions: Float64Array.from(order, (a) => fit.support.precisions[a]),
  };
}

export const adaptive: Learner<typeof options> = {
  summary: 'Very few Gaussian kernels, each with its own learned centre and width.',
  options,
  sharesBasis: true,
  isWorthTrying: ({ rows, inputs }) => rows <= 1000 && inputs <= 20,
  refusal: (shape) =>
    sizeRefusal(shape, 'rows', MOST_KERNEL_ROWS) ?? sizeRefusal(shape, 'inputs', 200),
  learn(
    original,
    { dial: given = 'bic', local = false, most = Infinity, augment: keepsRows = true },
    random,
  ) {
    // Kernels are round in the inputs as a process would stretch them.
    const { scales: shape } = learnProcess(original);
    const stretches = shape.map((scale) => Math.sqrt(scale / Math.max(...shape)));
    const examples = { ...original, inputs: original.inputs.scaleColumns(stretches) };
    const { inputs } = examples;
    const search = {
      examples,
      dial: dialFor(given, inputs.rows)!,
      isLocal: local,
      usual: usualScale(inputs),
      random,
    };
    const none = new Matrix(0, inputs.columns);
    // A kernel's centre and widths are degrees of freedom too, at a nat each.
    const heightOf = (model: KernelModel): number =>
      kernelObjective(examples, model, search.dial).value -
      (local
        ? model.scales.data.filter((scale) => scale > 0).length * 2
        : model.centres.data.length + model.centres.rows);
    let model: KernelModel = {
      hasConstant: true,
      centres: none,
      scales: none,
      precisions: Float64Array.of(0.1),
    };
    let [height, failures] = [heightOf(model), 0];
    for (let round = 0; round < MOST_ROUNDS && failures < PATIENCE && inputs.rows > 1; round++) {
      let next = model.centres.rows < most ? grown(search, model) : model;
      for (let pass = 0; pass < (local ? 3 : 1); pass++) next = tuned(search, next);
      next = pruned(search, next);
      const reached = heightOf(next);
      failures = reached > height + 0.5 ? 0 : failures + 1;
      if (reached > height) [model, height] = [next, reached];
    }

    const { solution } = kernelObjective(examples, model);
    const totals = upTo(model.scales.rows).map((m) => sum(model.scales.row(m)) / inputs.columns);
    const further = new Float64Array(inputs.columns).fill(
      Math.max(totals.length > 0 ? median(totals) : 0, search.usual),
    );
    further.forEach((scale, k) => (further[k] = scale * stretches[k] ** 2));
    const kernels = {
      centres: model.centres.scaleColumns(stretches.map((each) => 1 / each)),
      scales: model.scales.scaleColumns(stretches.map((each) => each * each)),
    };
    const found = gaussianBasis(kernels, model.hasConstant);
    // With no kernel left, the further one must still see every input.
    const basis =
      found.inputs.length > 0 ? found : gaussianBasis(kernels, model.hasConstant, further);
    return {
      fitted: {
        ...fittedFrom(basis, solution, upTo(model.precisions.length)),
        ...(keepsRows && { memory: memoryOf(original, basis, solution, further) }),
      },
      converged: failures >= PATIENCE || inputs.rows < 2,
      logEvidence: solution.logEvidence,
    };
  },
};
