// The exact Gaussian process, with a scale for each input (Rasmussen and Williams, 2006, chapters 2, 3 and 5). Yes or no is fitted
// by Laplace's approximation, in turn with the scales.

import { sigmoid, Cholesky, dot, LOG_TWO_PI, type Matrix, mean, minimise, sum } from '#numerics';
import { z } from 'zod';
import { gaussianBasis } from './basis.js';
import { alike, evaluate, kernelGradients, usualScale } from './kernels.js';
import { type Examples, type Learner, sizeRefusal, subsetOf } from './learner.js';

/** The scales are learned on at most this many rows. */
const ROWS_FOR_SCALES = 600;
/** Of the logarithms of a scale and of the amplitude. Few rows hold the scales more tightly. */
const [WIDEST_SPREAD, AMPLITUDE_SPREAD] = [8, 4];
const [LATENT_VARIANCE, MODE_ROUNDS, NEWTON_STEPS] = [6, 4, 8];
/** A second start, with scales this many times larger, must win by this many nats. */
const [FEW_INPUTS, MOSTLY_NOISE, NARROWER, CLEARLY] = [4, 0.3, 100, 2];
const LEAST_NOISE = 1e-8;

export interface Hyperparameters {
  readonly scales: Float64Array;
  /** Both are variances. */
  readonly amplitude: number;
  readonly noise: number;
}

/** Numbers, each with a multiple of the noise's variance. */
interface Readings {
  readonly values: Float64Array;
  readonly multiples: Float64Array;
}

function conditioned(
  kernel: Matrix,
  { amplitude, noise }: Hyperparameters,
  { values, multiples }: Readings,
): { factor: Cholesky; pull: Float64Array; logEvidence: number } {
  const factor = Cholesky.of(
    kernel
      .map((entry) => amplitude * entry)
      .addToDiagonal(multiples.map((multiple) => multiple * noise + LEAST_NOISE * amplitude)),
  );
  const pull = factor.solve(values);
  return {
    factor,
    pull,
    logEvidence: -(dot(values, pull) + factor.logDeterminant() + values.length * LOG_TWO_PI) / 2,
  };
}

function readingsOf({ inputs, targets }: Examples, process: Hyperparameters): Readings {
  const labels = targets.values.columnsAt([0]).data;
  if (!targets.isBinary) return { values: labels, multiples: labels.map(() => 1) };
  const kernel = evaluate(alike(inputs, process.scales), inputs);
  let readings = { values: labels.map((label) => 4 * label - 2), multiples: labels.map(() => 4) };
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const latents = kernel
      .times(conditioned(kernel, process, readings).pull)
      .map((each) => process.amplitude * each);
    const multiples = latents.map((f) => Math.min(1 / (sigmoid(f) * sigmoid(-f)), 1e6));
    readings = {
      values: latents.map((f, i) => f + (labels[i] - sigmoid(f)) * multiples[i]),
      multiples,
    };
  }
  return readings;
}

/** With `isShared`, all inputs keep one scale. */
export function learnProcess(
  all: Examples,
  isShared: boolean = false,
): Hyperparameters & { converged: boolean } {
  const examples = subsetOf(all, ROWS_FOR_SCALES);
  const { inputs, targets } = examples;
  const size = inputs.columns;
  const isNoiseKnown = targets.isBinary || targets.noise.spread === 0;
  const guesses = Float64Array.of(
    ...new Float64Array(size).fill(usualScale(inputs)),
    targets.isBinary ? LATENT_VARIANCE : 1,
    targets.isBinary ? 1 : targets.noise.guess ** 2,
  ).map(Math.log);
  const spreads = guesses.map((_, k) =>
    k < size
      ? isShared
        ? 2 * Math.sqrt(size)
        : Math.min(1 + inputs.rows / (4 * size), WIDEST_SPREAD)
      : k === size
        ? targets.isBinary
          ? 1
          : AMPLITUDE_SPREAD
        : 2 * targets.noise.spread || 1,
  );
  const processAt = (logs: Float64Array): Hyperparameters => ({
    scales: logs.subarray(0, size).map(Math.exp),
    amplitude: Math.exp(logs[size]),
    noise: Math.exp(logs[size + 1]),
  });

  function climbedFrom(start: Float64Array): { point: Float64Array; converged: boolean } {
    let found = { point: start, converged: true };
    for (let round = 0; round < (targets.isBinary ? MODE_ROUNDS : 1) && inputs.rows > 1; round++) {
      const readings = readingsOf(examples, processAt(found.point));
      found = minimise(
        (logs) => {
          const process = processAt(logs);
          const kernels = alike(inputs, process.scales);
          const kernel = evaluate(kernels, inputs);
          const { factor, pull, logEvidence } = conditioned(kernel, process, readings);
          const strains = logs.map((each, k) => (each - guesses[k]) / spreads[k]);
          return {
            value: dot(strains, strains) / 2 - logEvidence,
            gradient() {
              const slopes = factor
                .inverse()
                .map(
                  (entry, at) =>
                    (pull[Math.floor(at / pull.length)] * pull[at % pull.length] - entry) / 2,
                );
              const ofScales = kernelGradients(kernels, inputs, kernel, slopes)
                .scales.columnSums()
                .map((slope, k) => slope * process.scales[k] * process.amplitude);
              if (isShared) ofScales.fill(mean(ofScales));
              const ofNoise = isNoiseKnown ? 0 : process.noise * sum(slopes.diagonal());
              return Float64Array.of(
                ...ofScales,
                process.amplitude * dot(slopes.data, kernel.data),
                ofNoise,
              ).map((slope, k) => strains[k] / spreads[k] - slope);
            },
          };
        },
        found.point,
        {
          maxIterations: targets.isBinary ? 15 : 100,
          tolerance: 1e-2,
          longestStep: 2 * (isShared ? Math.sqrt(size) : 1),
        },
      );
    }
    return found;
  }

  let found = climbedFrom(guesses);
  // From wide kernels, a quick oscillation passes for noise. On few inputs, narrow ones may tell.
  if (!isNoiseKnown && size <= FEW_INPUTS && processAt(found.point).noise > MOSTLY_NOISE) {
    const evidenceAt = (point: Float64Array): number => {
      const process = processAt(point);
      return conditioned(
        evaluate(alike(inputs, process.scales), inputs),
        process,
        readingsOf(examples, process),
      ).logEvidence;
    };
    const narrow = climbedFrom(
      guesses.map((each, k) =>
        k < size ? each + Math.log(NARROWER) : k > size ? Math.log(MOSTLY_NOISE) : each,
      ),
    );
    if (evidenceAt(narrow.point) > evidenceAt(found.point) + CLEARLY) found = narrow;
  }
  return { ...processAt(found.point), converged: found.converged || targets.isBinary };
}

const options = z.strictObject({});

export const gp: Learner<typeof options> = {
  summary: 'The exact Gaussian process, with a scale for each input.',
  options,
  isWorthTrying: ({ rows, inputs }) => rows <= 2000 && inputs <= 500,
  refusal: (shape) => sizeRefusal(shape, 'rows', 5000),
  learn(examples) {
    const { inputs, targets } = examples;
    const process = learnProcess(examples);
    const { scales, amplitude, noise, converged } = process;
    const [kernels, readings] = [alike(inputs, scales), readingsOf(examples, process)];
    const { pull, logEvidence } = conditioned(evaluate(kernels, inputs), process, readings);
    return {
      fitted: {
        basis: gaussianBasis(kernels, false, scales),
        weights: Array.from(pull, (each) => [amplitude * each]),
        root: Array.from(pull, () => []),
        noise: [[noise]],
        isBinary: targets.isBinary,
        remainder: {
          amplitude: amplitude / noise,
          noises: Array.from(
            readings.multiples,
            (multiple) => (multiple * noise) / amplitude + LEAST_NOISE,
          ),
        },
      },
      converged,
      logEvidence: targets.isBinary ? null : logEvidence,
    };
  },
};
