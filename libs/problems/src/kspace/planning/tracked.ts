// The real reconstruction error of some planning images, kept up to date as the design changes.

import { mean, withWorkspace } from '#numerics';
import { inParallel, shared, type Work } from '../../work.js';
import { withinSupport } from '../coils/receiver.js';
import { magnitudeOf } from '../imaging/image.js';
import { type Estimate, mapEstimate, splitModel } from '../imaging/model.js';
import { relativeError } from '../imaging/quality.js';
import { acquire, type Protocol, type Simulation } from '../imaging/reference.js';
import { schemeOf } from '../trajectories/index.js';
import type { Scheme } from '../trajectories/scheme.js';

/** A design is first tried on this many images, and on the rest only if it is not much worse there. */
const SCOUTS = 2;

export interface Tracked extends Simulation, Protocol {
  readonly current: Estimate;
  readonly attempt: Estimate;
}

export type Start = 'cold' | 'current' | 'attempt';

/** Reconstructs into the attempt's place. */
export function attemptError(input: {
  tracked: Tracked;
  shots: readonly number[];
  start: Start;
  steps: number;
}): number {
  const { tracked, shots, start, steps } = input;
  return withWorkspace((space) => {
    const model = splitModel(space, acquire(tracked, shots, tracked));
    const { image, state } = mapEstimate(
      space,
      model,
      steps,
      start === 'cold' ? undefined : tracked[start],
    );
    tracked.attempt.image.set(image);
    tracked.attempt.state.set(state);
    return relativeError(withinSupport(magnitudeOf(image), tracked.coils), tracked.magnitude);
  });
}

/** A view with nothing in it has no relative error, and no say. */
function geometricMean(errors: readonly number[]): number {
  return Math.exp(mean(errors.filter(Number.isFinite).map(Math.log)));
}

export class MaskTracker {
  readonly scheme: Scheme;
  images: Tracked[];
  shots: readonly number[] = [];
  /** The geometric mean of the images' errors. */
  error = Infinity;
  private errors: readonly number[] = [];
  private attempted = { shots: this.shots, errors: this.errors };

  constructor(views: readonly Simulation[], { trajectory, model }: Protocol) {
    this.images = views.map((view) => {
      const { length } = view.magnitude;
      const place = (): Estimate => ({ image: shared(2 * length), state: shared(4 * length) });
      return { ...view, trajectory, model, current: place(), attempt: place() };
    });
    this.scheme = schemeOf(this.images[0]);
  }

  /** The error with other shots, after this many steps of the solver. With a `doubt`, the scouts may end it at Infinity. */
  *attempt(shots: readonly number[], start: Start, steps: number, doubt?: number): Work<number> {
    const inputs = this.images.map((tracked) => ({ tracked, shots, start, steps }));
    const isScouted = doubt !== undefined && this.errors.length > SCOUTS;
    const errors = yield* inParallel(
      attemptError,
      inputs.splice(0, isScouted ? SCOUTS : inputs.length),
    );
    if (isScouted) {
      if (geometricMean(errors) > doubt * geometricMean(this.errors.slice(0, SCOUTS)))
        return Infinity;
      errors.push(...(yield* inParallel(attemptError, inputs)));
    }
    this.attempted = { shots, errors };
    return geometricMean(errors);
  }

  /** Makes the last attempt the current design. */
  keep(): void {
    ({ shots: this.shots, errors: this.errors } = this.attempted);
    this.error = geometricMean(this.errors);
    this.images = this.images.map((tracked) => ({
      ...tracked,
      current: tracked.attempt,
      attempt: tracked.current,
    }));
  }
}
