// Processes on a few supports: Φ is the kernel at them, and the weights' precision is α times the kernel among them.
//
//   sparse-gp  The supports are training rows, chosen by evidence (Quiñonero-Candela, PhD thesis, DTU, 2004, §3.3).
//   eigen-gp   They move freely, and then each eigenfunction learns its own variance (Peng and Qi, IJCAI 2015).

import {
  addScaled,
  Cholesky,
  dot,
  eigenpairs,
  evenlySpread,
  gram,
  Matrix,
  mean,
  minimise,
  multiply,
  type Random,
  transpose,
  upTo,
} from '#numerics';
import { z } from 'zod';
import { learnSparsely } from '../relevance/learn.js';
import { forward } from '../relevance/rules.js';
import {
  designGradient,
  factorsOf,
  type Solution,
  solve,
  standardSquares,
} from '../relevance/solution.js';
import { gaussianBasis } from './basis.js';
import type { Fitted } from './fitted.js';
import { alike, evaluate, kernelGradients } from './kernels.js';
import { type Examples, type Learner, subsetOf } from './learner.js';
import { learnProcess } from './process.js';
import { fittedFrom, memoryOf } from './sparse-result.js';

const JITTER = 1e-6;
/** The supports and the scales are learned on at most this many rows. */
const [ROWS_FOR_CHOOSING, ROWS_FOR_TUNING] = [3000, 5000];
/** Of the noise's variance. */
const REMAINDER_SHARE = 0.2;
const [FIXED_STEPS, FREE_STEPS] = [10, 60];
const CANDIDATES = 59;
/** Of the scales' and the precision's logarithms, about those of an exact process. */
const SPREAD = 2;
/** Of the length of a support's move, in widths. Without it, many inputs let the supports fit the noise. */
const SUPPORT_SPREAD = 2.5;
/** With fewer rows for each, the usual number of free supports would fit the noise. */
const ROWS_FOR_A_SUPPORT = 6;

export interface Reduced {
  readonly centres: Matrix;
  readonly scales: Float64Array;
  /** α: the noise's variance over the process's. */
  readonly precision: number;
}

const amongSupports = ({ centres, scales }: Reduced): Matrix =>
  evaluate(alike(centres, scales), centres).addToDiagonal(JITTER);

export function solveReduced({ inputs, targets }: Examples, model: Reduced): Solution {
  return solve(
    evaluate(alike(model.centres, model.scales), inputs),
    amongSupports(model).map((entry) => model.precision * entry),
    targets,
  );
}

/** A candidate adds the part of its kernel that the supports lack, with a weight of its own. Later ones are taken several at a time. */
function withSupports(examples: Examples, from: Reduced, count: number, random: Random): Reduced {
  const { inputs } = examples;
  const rule = forward(from.precision);
  let model = { ...from, centres: new Matrix(0, inputs.columns) };
  let open = upTo(inputs.rows);
  while (model.centres.rows < count && open.length > 0) {
    const wanted = Math.min(Math.ceil((model.centres.rows + 1) / 12), count - model.centres.rows);
    const tried = random.shuffled(open).slice(0, Math.max(CANDIDATES, 8 * wanted));
    const candidates = inputs.rowsAt(tried);
    const solution = solveReduced(examples, model);
    const root = Cholesky.of(amongSupports(model)).inverseRoot();
    const explained = multiply(evaluate(alike(model.centres, model.scales), candidates), root);
    const left = explained.rowSquaredNorms().map((squares) => 1 - squares);
    const columns = evaluate(alike(inputs, model.scales), candidates);
    addScaled(
      columns.data,
      -1,
      multiply(multiply(explained, transpose(root)), transpose(solution.design)).data,
    );
    const { sparsities, qualities } = factorsOf(solution, columns);
    const gains = standardSquares(qualities, solution.noise).map((square, c) =>
      rule.worth(from.precision * left[c], Math.max(sparsities[c], 0), square, 0),
    );
    const useful = [...tried.keys()]
      .filter((c) => left[c] > 10 * JITTER)
      .toSorted((a, b) => gains[b] - gains[a]);
    const closed = new Set(tried.filter((_, c) => !useful.slice(wanted).includes(c)));
    open = open.filter((row) => !closed.has(row));
    model = {
      ...model,
      centres: Matrix.stacked(model.centres, candidates.rowsAt(useful.slice(0, wanted))),
    };
  }
  return model;
}

/** With its derivatives in log α, the scales' logarithms, and the supports. */
export function reducedObjective(
  examples: Examples,
  model: Reduced,
): { value: number; gradient(this: void): Float64Array } {
  const solution = solveReduced(examples, model);
  return {
    value: solution.objective,
    gradient() {
      const { centres, scales, precision } = model;
      const [kernels, among] = [alike(centres, scales), amongSupports(model)];
      // ∂/∂K = (K⁻¹ − α·Σ − α·μμᵀ/σ²)/2
      const slopes = Cholesky.of(among).inverse();
      addScaled(slopes.data, -precision, gram(solution.root).data);
      addScaled(slopes.data, -precision / solution.noise.data[0], gram(solution.mean).data);
      const [outer, inner] = [
        kernelGradients(kernels, examples.inputs, solution.design, designGradient(solution)),
        kernelGradients(kernels, centres, among, slopes),
      ];
      addScaled(outer.scales.data, 0.5, inner.scales.data);
      addScaled(outer.centres.data, 1, inner.centres.data);
      return Float64Array.from([
        dot(slopes.data, among.data) / 2,
        ...outer.scales.columnSums().map((slope, k) => slope * scales[k]),
        ...outer.centres.data,
      ]);
    },
  };
}

function tuned(examples: Examples, model: Reduced, movesSupports: boolean): Reduced {
  const size = 1 + model.scales.length;
  // A support moves in units of the kernel's width.
  const reachAt = (at: number): number =>
    Math.min(model.scales[at % model.scales.length] ** -0.5, 1);
  const modelAt = (point: Float64Array): Reduced => ({
    precision: model.precision * Math.exp(point[0]),
    scales: model.scales.map((scale, k) => scale * Math.exp(point[1 + k])),
    centres: movesSupports
      ? model.centres.map((centre, at) => centre + reachAt(at) * point[size + at])
      : model.centres,
  });
  const { point } = minimise(
    (trial) => {
      const { value, gradient } = reducedObjective(examples, modelAt(trial));
      const pulls = trial.map(
        (move, k) =>
          move / (k < size ? SPREAD : SUPPORT_SPREAD / Math.sqrt(model.scales.length)) ** 2,
      );
      return {
        value: dot(trial, pulls) / 2 - value,
        gradient: () =>
          gradient()
            .slice(0, trial.length)
            .map((slope, k) => pulls[k] - slope * (k < size ? 1 : reachAt(k - size))),
      };
    },
    new Float64Array(size + (movesSupports ? model.centres.data.length : 0)),
    { maxIterations: movesSupports ? FREE_STEPS : FIXED_STEPS, tolerance: 1e-2, longestStep: 1 },
  );
  return modelAt(point);
}

function learnSupports(
  examples: Examples,
  count: number,
  movesSupports: boolean,
  random: Random,
): Reduced {
  const { scales, amplitude, noise } = learnProcess(examples);
  const first = withSupports(
    subsetOf(examples, ROWS_FOR_CHOOSING),
    { centres: new Matrix(0, scales.length), scales, precision: noise / amplitude },
    count,
    random,
  );
  return first.centres.rows > 1
    ? tuned(subsetOf(examples, ROWS_FOR_TUNING), first, movesSupports)
    : first;
}

/** What the supports miss at the training rows is already in the noise. So unless it is `whole`, the remainder is scaled to add little there. */
export function reducedFit(
  { inputs }: Examples,
  model: Reduced,
  solution: Solution,
  whole: boolean = false,
): Fitted {
  const { centres, scales, precision } = model;
  const some = inputs.rowsAt(evenlySpread(inputs.rows, ROWS_FOR_CHOOSING));
  const explained = Cholesky.of(amongSupports(model))
    .whitenInPlace(evaluate(alike(centres, scales), some))
    .rowSquaredNorms();
  const least = whole || some.rows === 0 ? 0 : (1 - mean(explained)) / REMAINDER_SHARE;
  return {
    ...fittedFrom(
      gaussianBasis(alike(centres, scales), false, scales),
      solution,
      upTo(centres.rows),
    ),
    remainder: {
      amplitude: 1 / Math.max(precision, least),
      noises: upTo(centres.rows).map(() => JITTER),
    },
  };
}

const supports = (usual: number, most: number): z.ZodOptional<z.ZodInt> =>
  z.int().min(1).max(most).optional().describe(`How many. Default: ${usual}.`);
const [USUAL_SUPPORTS, USUAL_FREE_SUPPORTS, MOST_CELLS] = [256, 30, 5e7];

function refusalFor(
  usual: number,
): Learner<z.ZodObject<{ supports: ReturnType<typeof supports> }>>['refusal'] {
  return ({ rows }, { supports: count = usual }) =>
    rows * count > MOST_CELLS
      ? { option: 'supports', reason: `so many rows take at most ${Math.floor(MOST_CELLS / rows)}` }
      : undefined;
}

const sparseOptions = z.strictObject({
  supports: supports(USUAL_SUPPORTS, 2048),
  augment: z
    .boolean()
    .optional()
    .describe('Keeps the training rows, for one more support at each query. Default: false.'),
});

export const sparseGp: Learner<typeof sparseOptions> = {
  summary: 'A Gaussian process on some of the training rows, for large tables.',
  options: sparseOptions,
  isWorthTrying: ({ rows, inputs }) => rows > 500 && inputs <= 500,
  refusal: refusalFor(USUAL_SUPPORTS),
  learn(examples, { supports: count = USUAL_SUPPORTS, augment }, random) {
    const model = learnSupports(examples, count, false, random);
    const solution = solveReduced(examples, model);
    const fitted = reducedFit(examples, model, solution, augment);
    return {
      fitted: augment
        ? { ...fitted, memory: memoryOf(examples, fitted.basis, solution, model.scales) }
        : fitted,
      converged: true,
      logEvidence: solution.logEvidence,
    };
  },
};

/** Rows that turn the kernel's columns into eigenfunctions of unit prior variance: uⱼ/√λⱼ. */
export function eigenfunctions(model: Reduced): Matrix {
  const pairs = model.centres.rows > 0 ? eigenpairs(amongSupports(model)) : [];
  return Matrix.fromRows(
    pairs.map(({ value, vector }) =>
      vector.map((entry) => entry / Math.sqrt(Math.max(value, JITTER))),
    ),
    model.centres.rows,
  );
}

const eigenOptions = z.strictObject({ supports: supports(USUAL_FREE_SUPPORTS, 400) });

export const eigenGp: Learner<typeof eigenOptions> = {
  summary:
    'EigenGP: a compact Gaussian process, whose supports move to where the response is busy.',
  options: eigenOptions,
  isWorthTrying: ({ rows, inputs }) => rows >= 100 && inputs <= 50,
  refusal: refusalFor(USUAL_FREE_SUPPORTS),
  learn(examples, given, random) {
    const { inputs, targets } = examples;
    const {
      supports: count = Math.min(
        USUAL_FREE_SUPPORTS,
        Math.max(Math.ceil(inputs.rows / ROWS_FOR_A_SUPPORT), 2),
      ),
    } = given;
    const model = learnSupports(examples, count, true, random);
    const functions = eigenfunctions(model);
    const start = {
      columns: upTo(functions.rows),
      precisions: upTo(functions.rows).map(() => model.precision),
    };
    const { support, solution, converged } = learnSparsely({
      dictionary: multiply(
        functions,
        transpose(evaluate(alike(model.centres, model.scales), inputs)),
      ),
      targets,
      start,
      random,
    });
    const back = transpose(functions.rowsAt(support.columns));
    return {
      fitted: reducedFit(examples, model, {
        ...solution,
        mean: multiply(back, solution.mean),
        root: multiply(back, solution.root),
      }),
      converged,
      logEvidence: solution.logEvidence,
    };
  },
};
