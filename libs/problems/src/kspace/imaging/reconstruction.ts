// An image and its uncertainty. The image is the MAP estimate. The uncertainty is that of the
// variational posterior, which a few outer steps of the double loop reach from there.

import { DoubleLoop } from '#inference';
import { addScaled, withWorkspace } from '#numerics';
import { inParallel, perform, type Work } from '../../work.js';
import { withinSupport } from '../coils/receiver.js';
import { NARROWEST_CALIBRATION } from '../coils/espirit.js';
import { pathsOf, schemeOf } from '../trajectories/index.js';
import {
  type Acquisition,
  convergedSteps,
  drawsOf,
  mapEstimate,
  operatorModel,
  splitModel,
} from './model.js';

const SOLVE = { maxSteps: 15, tolerance: 1e-2 };
const DRAWS_IN_A_STEP = 2;
const MOST_OUTER_STEPS = 12;
const TOLERANCE = 0.02;
const MAP_PARTS = 4;
const DRAWS_AT_ONCE = 12;

export interface VariationalFit {
  readonly precisions: Float64Array;
  /** The root-mean-square relative change of the precisions, at each outer step. */
  readonly changes: number[];
  readonly converged: boolean;
}

export interface Reconstruction extends Omit<VariationalFit, 'precisions'> {
  /** Complex. */
  readonly image: Float64Array;
  /** The standard deviation of each pixel's magnitude. */
  readonly uncertainty: Float64Array;
}

export function reconstructImage({
  acquisition,
  steps = convergedSteps(acquisition),
}: {
  acquisition: Acquisition;
  steps?: number;
}): Float64Array {
  return withWorkspace((space) =>
    withinSupport(
      mapEstimate(space, splitModel(space, acquisition), steps).image,
      acquisition.coils,
    ),
  );
}

export function fitVariances({
  acquisition,
  image,
  seed,
}: {
  acquisition: Acquisition;
  image: Float64Array;
  seed: number;
}): VariationalFit {
  return withWorkspace((space) => {
    const loop = new DoubleLoop(space, operatorModel(space, acquisition));
    loop.mean.set(image);
    loop.assumeVariances(1);
    const roots = drawsOf(space, acquisition, DRAWS_IN_A_STEP, seed, SOLVE);
    const changes: number[] = [];
    do {
      changes.push(
        loop.step(() => loop.estimateVariances(roots), { ...SOLVE, maxSteps: 6, reweightings: 3 })
          .typicalChange,
      );
    } while (changes.at(-1)! > TOLERANCE && changes.length < MOST_OUTER_STEPS);
    return {
      precisions: loop.precisions[0].slice(),
      changes,
      converged: changes.at(-1)! <= TOLERANCE,
    };
  });
}

/** The variance of each pixel's real part, or its imaginary part, by some draws. */
export function pixelVariances({
  acquisition,
  precisions,
  seed,
}: {
  acquisition: Acquisition;
  precisions: Float64Array;
  seed: string;
}): Float64Array {
  return withWorkspace((space) => {
    const loop = new DoubleLoop(space, operatorModel(space, acquisition));
    loop.precisions[0].set(precisions);
    const count = precisions.length;
    const variances = new Float64Array(count);
    drawsOf(
      space,
      acquisition,
      DRAWS_AT_ONCE,
      seed,
      SOLVE,
    )(loop, (root) => {
      for (let i = 0; i < count; i++) variances[i] += (root[i] ** 2 + root[count + i] ** 2) / 2;
    });
    return variances;
  });
}

export function* reconstruct(acquisition: Acquisition, seed: number): Work<Reconstruction> {
  const progress = (
    done: number,
  ): { progress: { stage: string; done: number; total: number } } => ({
    progress: { stage: 'Reconstructing', done, total: 3 },
  });
  yield progress(0);
  const image = yield* perform(reconstructImage, { acquisition });
  yield progress(1);
  const { precisions, ...diagnostics } = yield* perform(fitVariances, { acquisition, image, seed });
  yield progress(2);
  const inputs = Array.from({ length: MAP_PARTS }, (_, part) => ({
    acquisition,
    precisions,
    seed: `${seed}/${part}`,
  }));
  const variances = new Float64Array(precisions.length);
  for (const part of yield* inParallel(pixelVariances, inputs))
    addScaled(variances, 1 / MAP_PARTS, part);
  yield progress(3);
  return {
    image,
    uncertainty: withinSupport(variances.map(Math.sqrt), acquisition.coils),
    ...diagnostics,
  };
}

export const UNCALIBRATED = `the coils' sensitivities need a fully sampled centre of ${NARROWEST_CALIBRATION} × ${NARROWEST_CALIBRATION} samples or more`;

export function imageWarnings(
  acquisition: Acquisition & { isUncalibrated?: boolean },
  converged: boolean,
): string[] {
  const k = pathsOf(schemeOf(acquisition), acquisition.shots);
  const hasCentre = k.some((position, i) => i % 2 === 0 && Math.hypot(position, k[i + 1]) < 1);
  return [
    !hasCentre &&
      "The centre, k = 0, is not measured. Nothing fixes the image's mean level, and the uncertainty does not show it.",
    acquisition.isUncalibrated &&
      `This is the image of the coils' principal component alone: ${UNCALIBRATED}.`,
    !converged &&
      'The variances had not settled, so the uncertainty map is rough. The image itself does not depend on them.',
  ].filter((warning) => typeof warning === 'string');
}
