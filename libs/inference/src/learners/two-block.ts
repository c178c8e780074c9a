// Machines that select training rows and inputs in turn. Given the weights, the model is linear, or nearly so, in a vector with
// an entry for each input, which gets a relevance prior of its own:
//
//   drvm  the kernel's scales (Heimsæter, MSc thesis, Bergen, 2021)
//   rsfm  the gains of a sum of one kernel for each input (Mohsenzadeh et al., IEEE Trans. Cybern. 43:2241, 2013)

import {
  addScaled,
  Cholesky,
  clamp,
  gram,
  type Matrix,
  type Random,
  multiply,
  rootMeanSquare,
  transpose,
  sum,
  upTo,
} from '#numerics';
import { z } from 'zod';
import { learnSparsely } from '../relevance/learn.js';
import type { SparseFit } from '../relevance/problem.js';
import { designGradient, factorsOf } from '../relevance/solution.js';
import { designAt, shapeSlopes } from './basis.js';
import type { Basis } from './fitted.js';
import { type Examples, type Learned, type Learner, sizeRefusal } from './learner.js';
import { kernelScales, together, width } from './rvm.js';
import { augment } from './sparse-options.js';
import { fittedFrom, inOrder, memoryOf } from './sparse-result.js';

const MOST_ROUNDS = 40;
/** In nats. */
const TOLERANCE = 0.05;
const STEP_LENGTHS = [1, 0.3, 0.1];
/** A scale may fall, or rise, by this factor in a round. */
const LONGEST_STEP = 2;
const LEAST_DETERMINED = 0.05;

interface Machine {
  readonly type: 'gaussian' | 'additive';
  readonly scale: number;
}

/** The inputs that are left, each with its entry and that entry's prior precision. */
interface Shape {
  readonly inputs: readonly number[];
  readonly entries: Float64Array;
  readonly precisions: Float64Array;
}

export function learnInTwoBlocks(
  examples: Examples,
  { type, scale }: Machine,
  random: Random,
  rounds: number = MOST_ROUNDS,
): Learned {
  const { inputs: all, targets } = examples;
  const basisOf = (
    { inputs, entries }: Shape,
    rows: readonly number[],
    hasConstant: boolean,
  ): Basis => ({
    type,
    inputs: [...inputs],
    hasConstant,
    centres: all.rowsAt(rows).columnsAt(inputs).toRows(),
    scales: [type === 'gaussian' ? [...entries] : inputs.map(() => scale)],
    ...(type === 'additive' && { gains: [...entries] }),
  });
  const weightsFor = (shape: Shape, start?: SparseFit): SparseFit =>
    learnSparsely({
      dictionary: designAt(
        basisOf(shape, upTo(all.rows), true),
        all.columnsAt(shape.inputs),
      ).transposed(),
      targets,
      random,
      start: start?.support,
      maxIterations: 200,
      schedule: start ? 'sequential' : together(all.rows),
    });

  /** The linear problem in the entries: its precision given the weights, and with them integrated out; and the evidence's slope. */
  function linearised(
    shape: Shape,
    fit: SparseFit,
  ): { conditional: () => Matrix; information: Matrix; slope: Float64Array } {
    const { order, hasConstant, others } = inOrder(fit);
    const { solution } = fit;
    const [basis, own] = [basisOf(shape, others, hasConstant), all.columnsAt(shape.inputs)];
    const slopes = shapeSlopes(
      basis,
      own,
      (_, column) => solution.mean.data[order[column]],
    ).transposed();
    const unit = 1 / solution.noise.data[0];
    const conditional = (): Matrix =>
      gram(solution.weights ? slopes.scaleColumns(solution.weights.map(Math.sqrt)) : slopes).map(
        (entry) => unit * entry,
      );
    // As two sums of squares, which rounding cannot make indefinite: what the kernels cannot mimic, and what mimicking costs.
    const mimics = multiply(factorsOf(solution, slopes).loadings, transpose(solution.root));
    const rest = slopes.clone();
    addScaled(rest.data, -1, multiply(mimics, transpose(solution.design)).data);
    const both = gram(solution.weights ? rest.scaleColumns(solution.weights.map(Math.sqrt)) : rest);
    addScaled(
      both.data,
      1,
      gram(mimics.scaleColumns(Float64Array.from(fit.support.precisions, Math.sqrt))).data,
    );
    const information = both.map((entry) => unit * entry);
    const ofDesign = designGradient(solution);
    return {
      conditional,
      information,
      slope: shapeSlopes(basis, own, (row, column) =>
        ofDesign.get(row, order[column]),
      ).columnSums(),
    };
  }

  const first = type === 'gaussian' ? scale : 1;
  let shape: Shape = {
    inputs: upTo(all.columns),
    entries: new Float64Array(all.columns).fill(first),
    precisions: new Float64Array(all.columns).fill(0.01 / first ** 2),
  };
  let fit = weightsFor(shape);
  let converged = rounds === 0;
  for (let round = 0; round < rounds && !converged; round++) {
    const { inputs, entries, precisions } = shape;
    const { information, slope } = linearised(shape, fit);
    const factor = Cholesky.of(information.addToDiagonal(precisions));
    addScaled(
      slope,
      -1,
      entries.map((entry, k) => entry * precisions[k]),
    );
    const step = factor.solve(slope);
    const determined = factor
      .inverseRoot()
      .rowSquaredNorms()
      .map((variance, k) => 1 - precisions[k] * variance);
    const heightOf = (candidate: SparseFit, at: Float64Array): number =>
      candidate.solution.objective - sum(at.map((entry, k) => precisions[k] * entry * entry)) / 2;
    const floor = heightOf(fit, entries);
    converged = true;
    for (const length of STEP_LENGTHS) {
      const moved = entries.map((entry, k) => {
        if (length === 1 && determined[k] < LEAST_DETERMINED) return 0;
        return type === 'gaussian'
          ? clamp(entry + length * step[k], entry / LONGEST_STEP, entry * LONGEST_STEP)
          : entry + length * step[k];
      });
      const kept = [...inputs.keys()].filter((k) => moved[k] !== 0);
      if (kept.length === 0) continue;
      const next = {
        inputs: kept.map((k) => inputs[k]),
        entries: Float64Array.from(kept, (k) => moved[k]),
        precisions: Float64Array.from(
          kept,
          (k) => Math.max(determined[k], LEAST_DETERMINED) / moved[k] ** 2,
        ),
      };
      const candidate = weightsFor(next, fit);
      const gain = heightOf(candidate, moved) - floor;
      if (gain < 0) continue;
      converged = gain < TOLERANCE && kept.length === inputs.length;
      // Gains and weights can trade a factor, which the gains' prior would run away with.
      const unit = type === 'additive' ? rootMeanSquare(next.entries) : 1;
      shape = {
        ...next,
        entries: next.entries.map((entry) => entry / unit),
        precisions: next.precisions.map((precision) => precision * unit ** 2),
      };
      fit =
        unit === 1
          ? candidate
          : weightsFor(shape, {
              ...candidate,
              support: {
                ...candidate.support,
                precisions: candidate.support.precisions.map(
                  (precision, a) =>
                    precision / (candidate.support.columns[a] === 0 ? 1 : unit ** 2),
                ),
              },
            });
      break;
    }
  }

  const { order, hasConstant, others } = inOrder(fit);
  const basis = basisOf(shape, others, hasConstant);
  const { solution } = fit;
  const shapeRoot = Cholesky.of(
    linearised(shape, fit).conditional().addToDiagonal(shape.precisions),
  ).inverseRoot();
  const further = new Float64Array(all.columns);
  shape.inputs.forEach(
    (input, k) => (further[input] = type === 'gaussian' ? shape.entries[k] : scale),
  );
  return {
    fitted: {
      ...fittedFrom(basis, solution, order),
      shapeRoot: shapeRoot
        .toRows()
        .map((row) => row.map((entry) => entry / Math.sqrt(solution.noise.data[0]))),
      memory: memoryOf(examples, basis, solution, further),
    },
    converged,
    logEvidence: solution.logEvidence,
  };
}

const options = z.strictObject({ width, augment });

function twoBlock(
  summary: string,
  type: Machine['type'],
  usual: (examples: Examples) => number,
): Learner<typeof options> {
  return {
    summary,
    options,
    isWorthTrying: ({ rows, inputs }) => rows <= 500 && inputs <= 50,
    refusal: (shape) => sizeRefusal(shape, 'rows', 2000) ?? sizeRefusal(shape, 'inputs', 500),
    learn(examples, given, random) {
      const {
        fitted: { memory, ...rest },
        converged,
        logEvidence,
      } = learnInTwoBlocks(
        examples,
        { type, scale: given.width ? given.width ** -2 : usual(examples) },
        random,
      );
      return {
        fitted: { ...rest, ...(given.augment !== false && { memory }) },
        converged,
        logEvidence,
      };
    },
  };
}

export const drvm = twoBlock(
  'The dimension-reducing RVM: a few kernels, on a few of the inputs.',
  'gaussian',
  (examples) => kernelScales(examples, true)[0],
);
export const rsfm = twoBlock(
  'The relevance sample-feature machine: a sum of curves, each of one selected input.',
  'additive',
  () => 0.1,
);
