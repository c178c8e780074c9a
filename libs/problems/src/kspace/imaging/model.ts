// The imaging model (Seeger, Nickisch, Pohmann and Schölkopf, Magn. Reson. Med. 63:116, 2010): shots of unitary
// k-space through any coils, with Gaussian noise, and isotropic total variation on the complex image.

import {
  type CovarianceRoots,
  directStep,
  dualStep,
  laplaceBound,
  minimiseBySplitting,
  type OperatorModel,
  perturbedRoots,
  refinedStep,
  type SplitModel,
  splitRoots,
} from '#inference';
import { type LinearMap, mean, type SolveLimits, type Workspace } from '#numerics';
import {
  circulant,
  coilSampling,
  densities,
  differenceGains,
  differences,
  nufft,
  pathSampling,
  type Sampling,
  throughCoils,
} from '#operators';
import type { Coils } from '../coils/receiver.js';
import type { ImagingModel } from '../definition.js';
import { pathsOf, schemeOf } from '../trajectories/index.js';
import type { Geometry } from '../trajectories/scheme.js';

/** In units of the image's 99th percentile. Splitting converges fastest with this between 0.05 and 0.1. */
const THRESHOLD = 0.06;
/** Conjugate-gradient steps in a linear step that is not one convolution. */
const INNER_STEPS = 2;
/** Of the dual step, beside the differences' gain: that of about 7 cycles in 256 pixels. */
const DAMPING = 0.03;

/** Some shots, in units of their image's 99th percentile. */
export interface Acquisition extends Geometry {
  /** One that was measured twice is listed twice. */
  readonly shots: readonly number[];
  /** For each coil, the real parts of all the shots, and then the imaginary ones. */
  readonly values: Float64Array;
  readonly coils?: Coils;
  readonly model: ImagingModel;
}

/** From cold, these leave a reconstruction's error within about 0.2% of its limit; but see docs/methods.md on spirals. */
export function convergedSteps(acquisition: Pick<Acquisition, keyof Geometry | 'coils'>): number {
  if (!schemeOf(acquisition).onGrid) return 40;
  return acquisition.coils ? 24 : 50;
}

function samplingOf(space: Workspace, acquisition: Acquisition): Sampling {
  const { shots, coils } = acquisition;
  const scheme = schemeOf(acquisition);
  const one =
    scheme.onGrid?.(space, shots) ?? pathSampling(space, acquisition, pathsOf(scheme, shots));
  return coils ? coilSampling(space, acquisition, one, space.vector(coils.maps)) : one;
}

function termOf(space: Workspace, acquisition: Acquisition): SplitModel['term'] {
  const operator = differences(space, acquisition, 2);
  return { operator, groupSize: 4, bound: laplaceBound, scale: 1 / acquisition.model.rate };
}

/** The inverse of a convolution: these gains, plus the differences' own times a precision. */
function inverseOf(
  space: Workspace,
  acquisition: Acquisition,
  precision: number,
  gainAt: Sampling['gainAt'],
): LinearMap {
  const [down, across] = [differenceGains(acquisition.rows), differenceGains(acquisition.columns)];
  return circulant(space, acquisition, (row, column) => {
    const gain = gainAt(row, column) + precision * (down[row] + across[column]);
    // Nothing fixes the mean level until k = 0 is measured.
    return gain > 0 ? 1 / gain : 0;
  });
}

export function operatorModel(space: Workspace, acquisition: Acquisition): Required<OperatorModel> {
  const { noise } = acquisition.model;
  const sampling = samplingOf(space, acquisition);
  return {
    size: sampling.inputSize,
    // Taking a complex sample's noise for each of its parts errs towards wider uncertainty.
    data: { operator: sampling, values: space.vector(acquisition.values), noise },
    terms: [termOf(space, acquisition)],
    preconditioner: ([precisions]) =>
      inverseOf(
        space,
        acquisition,
        mean(precisions),
        (row, column) => sampling.gainAt(row, column) / noise ** 2,
      ),
  };
}

export function splitModel(space: Workspace, acquisition: Acquisition): SplitModel {
  if (!schemeOf(acquisition).onGrid) return offGridModel(space, acquisition);
  const { noise } = acquisition.model;
  const operator = samplingOf(space, acquisition);
  const data = { operator, values: space.vector(acquisition.values), noise };
  const term = termOf(space, acquisition);
  return {
    data,
    term,
    linearStep(precision, values) {
      const precondition = inverseOf(
        space,
        acquisition,
        precision,
        (row, column) => operator.gainAt(row, column) / noise ** 2,
      );
      return operator.isCirculant
        ? directStep(space, { ...data, values }, precondition)
        : refinedStep(
            space,
            { ...data, values },
            { term: term.operator, precision, precondition, steps: INNER_STEPS },
          );
    },
  };
}

function offGridModel(space: Workspace, acquisition: Acquisition): SplitModel {
  const {
    rows,
    columns,
    shots,
    coils,
    model: { noise },
  } = acquisition;
  const k = pathsOf(schemeOf(acquisition), shots);
  const one = nufft(space, acquisition, k, 'quick');
  const operator = coils ? throughCoils(space, one, space.vector(coils.maps)) : one;
  const data = { operator, values: space.vector(acquisition.values), noise };
  // The row sums of X·Q·Xᵀ, for a precision of 1.
  const sums = densities(acquisition, one).map((density, j) => {
    const gain =
      4 -
      2 * Math.cos((2 * Math.PI * k[2 * j]) / rows) -
      2 * Math.cos((2 * Math.PI * k[2 * j + 1]) / columns);
    return Math.max(density, 0.25) / (gain + DAMPING);
  });
  return {
    data,
    term: termOf(space, acquisition),
    linearStep: (precision, values) =>
      dualStep(
        space,
        { ...data, values },
        {
          covariance: inverseOf(space, acquisition, precision, () => precision * DAMPING),
          damping: precision * DAMPING,
          weights: space.vector(sums.map((sum) => 1 / (sum / precision + noise ** 2))),
          steps: INNER_STEPS,
        },
      ),
  };
}

/** An image, with the solver's state of four planes: where a later reconstruction can start. */
export interface Estimate {
  readonly image: Float64Array;
  readonly state: Float64Array;
}

/** The MAP image, in the workspace. `pull` adds pullᵀu to the log density. */
export function mapEstimate(
  space: Workspace,
  model: SplitModel,
  steps: number,
  start?: Estimate,
  pull?: Float64Array,
): Estimate {
  const size = model.term.operator.inputSize;
  const [image, state] = [
    space.vector(start?.image ?? size),
    space.vector(start?.state ?? 2 * size),
  ];
  minimiseBySplitting(model, image, state, { steps, threshold: THRESHOLD, pull });
  return { image, state };
}

/** Posterior draws. Between the turns of a spiral, conjugate gradients would leave them far too small. */
export function drawsOf(
  space: Workspace,
  acquisition: Acquisition,
  draws: number,
  seed: number | string,
  limits: SolveLimits,
): CovarianceRoots {
  return schemeOf(acquisition).onGrid
    ? perturbedRoots(draws, seed, limits)
    : splitRoots(
        offGridModel(space, acquisition),
        draws,
        seed,
        Math.ceil(limits.maxSteps / INNER_STEPS),
      );
}
