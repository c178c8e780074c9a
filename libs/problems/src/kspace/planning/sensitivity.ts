// How much each line matters to the real error of a known image.
//
// Let g be the error's gradient, Σ the posterior covariance, and rₖ the residual of line k. Measuring
// the line lowers the error by about ⟨XₖΣg, rₖ⟩/(σ² + cₖ), where cₖ is its variance while unmeasured;
// dropping a measured one raises it by about ⟨XₖΣg, rₖ⟩·(σ² + cₖ)/σ⁴. One product Σg thus scores every
// line. It is found as the MAP image's response to a finite pull along g, which also feels the edges
// that the pull sharpens or erases; a linear solve does not, and ranks far worse.

import { withWorkspace } from '#numerics';
import { fourier } from '#operators';
import { magnitudeOf } from '../imaging/image.js';
import { mapImage, operatorModel } from '../imaging/model.js';
import { linesOutside } from '../masks.js';
import type { Tracked } from './tracked.js';

/** In units of the prior's rate. */
const PULL = 6;
const STEPS = 5;
const BANDS = 16;
const NEIGHBOURS = 4;

/** For an unmeasured line, the worth of adding it; for a measured one, of keeping it. Only ranks count. */
export function lineWorth({
  tracked,
  lines,
}: {
  tracked: Tracked;
  lines: readonly number[];
}): Float64Array {
  return withWorkspace((space) => {
    const {
      rows,
      columns,
      magnitude,
      kspace,
      current,
      model: { noise, rate },
    } = tracked;
    const count = rows * columns;
    const model = operatorModel(space, { ...tracked, lines });
    const transform = fourier(space, tracked);
    const image = space.vector(current.image);
    const [fitted, pull] = [space.vector(2 * count), space.vector(2 * count)];
    transform.apply(image, fitted);
    const shortfall = space.vector(
      magnitudeOf(image).map((size, i) => (size > 0 ? (magnitude[i] - size) / size : 0)),
    );

    // Towards the truth for the lines that might be added, and away from it for those that might go.
    const [towards, away] = [1, -1].map((sign) => {
      space.weigh(pull, image, shortfall);
      space.scale(pull, sign * PULL * rate, pull);
      const response = mapImage(space, model, STEPS, space.vector(current.state), pull);
      space.combine(response, sign, response, -sign, image);
      transform.apply(response, response);
      return response;
    });

    const measured = new Set(lines);
    const [power, overlap] = [new Float64Array(rows * BANDS), new Float64Array(rows * BANDS)];
    for (let line = 0; line < rows; line++) {
      const response = measured.has(line) ? away : towards;
      for (let column = 0, i = line * columns; column < columns; column++, i++) {
        const band = line * BANDS + Math.floor((column * BANDS) / columns);
        const real = kspace[i] - fitted[i];
        const imaginary = kspace[count + i] - fitted[count + i];
        power[band] += ((real * real + imaginary * imaginary) * BANDS) / (2 * columns);
        overlap[band] += real * response[i] + imaginary * response[count + i];
      }
    }

    // The real residuals of the nearest other unmeasured lines stand in for cₖ.
    const open = linesOutside(rows, lines);
    return new Float64Array(rows).map((_, line) => {
      const near = open
        .filter((other) => other !== line)
        .toSorted((a, b) => Math.abs(a - line) - Math.abs(b - line))
        .slice(0, NEIGHBOURS);
      let worth = 0;
      for (let band = 0; band < BANDS; band++) {
        const spread =
          1 +
          near.reduce((total, other) => total + power[other * BANDS + band], 0) /
            (Math.max(near.length, 1) * noise ** 2);
        worth += overlap[line * BANDS + band] * (measured.has(line) ? spread : 1 / spread);
      }
      return worth;
    });
  });
}
