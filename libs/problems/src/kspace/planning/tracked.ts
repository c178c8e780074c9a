// The real reconstruction error of some planning images, kept up to date as the mask changes.

import { mean, withWorkspace } from '#numerics';
import { inParallel, shared, type Work } from '../../work.js';
import type { ImagingModel } from '../definition.js';
import { magnitudeOf, type Simulation } from '../imaging/image.js';
import { mapImage, operatorModel } from '../imaging/model.js';
import { relativeError } from '../imaging/quality.js';

/** A reconstruction, with the solver's state from which the next can start. */
interface Slot {
  readonly image: Float64Array;
  readonly state: Float64Array;
}

export interface Tracked extends Simulation {
  readonly model: ImagingModel;
  readonly current: Slot;
  readonly attempt: Slot;
}

export type Start = 'cold' | 'current' | 'attempt';

/** Reconstructs into the attempt's slot. */
export function attemptError({
  tracked,
  lines,
  start,
  steps,
}: {
  tracked: Tracked;
  lines: readonly number[];
  start: Start;
  steps: number;
}): number {
  return withWorkspace((space) => {
    const { attempt, magnitude } = tracked;
    const state = space.vector(start === 'cold' ? attempt.state.length : tracked[start].state);
    const image = mapImage(space, operatorModel(space, { ...tracked, lines }), steps, state);
    attempt.image.set(image);
    attempt.state.set(state);
    return relativeError(magnitudeOf(image), magnitude);
  });
}

export class MaskTracker {
  images: Tracked[];
  lines: readonly number[] = [];
  /** The geometric mean of the images' errors. */
  error = Infinity;
  private attempted = { lines: this.lines, error: Infinity };

  constructor(views: readonly Simulation[], model: ImagingModel) {
    this.images = views.map(({ rows, columns, magnitude, kspace }) => {
      const slot = (): Slot => ({ image: shared(kspace.length), state: shared(2 * kspace.length) });
      return {
        rows,
        columns,
        magnitude: shared(magnitude),
        kspace: shared(kspace),
        model,
        current: slot(),
        attempt: slot(),
      };
    });
  }

  /** The error with other lines, after this many steps of the solver. */
  *attempt(lines: readonly number[], start: Start, steps: number): Work<number> {
    const errors = yield* inParallel(
      attemptError,
      this.images.map((tracked) => ({ tracked, lines, start, steps })),
    );
    // A view with nothing in it has no relative error, and no say.
    this.attempted = { lines, error: Math.exp(mean(errors.filter(Number.isFinite).map(Math.log))) };
    return this.attempted.error;
  }

  /** Makes the last attempt the current mask. */
  keep(): void {
    ({ lines: this.lines, error: this.error } = this.attempted);
    this.images = this.images.map((tracked) => ({
      ...tracked,
      current: tracked.attempt,
      attempt: tracked.current,
    }));
  }
}
