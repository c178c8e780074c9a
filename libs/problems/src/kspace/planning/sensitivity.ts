// How much each shot matters to the real error of a known image.
//
// Let g be the error's gradient, Σ the posterior covariance, and rₖ the residual of shot k. Measuring
// the shot lowers the error by about ⟨XₖΣg, rₖ⟩/(σ² + cₖ), where cₖ is its variance while unmeasured;
// dropping a measured one raises it by about ⟨XₖΣg, rₖ⟩·(σ² + cₖ)/σ⁴. One product Σg thus scores every
// shot. It is found as the MAP image's response to a finite pull along g, which also feels the edges
// that the pull sharpens or erases; a linear solve does not, and ranks far worse.

import { sum, withWorkspace, type Workspace } from '#numerics';
import { fourier, partsOf } from '#operators';
import { magnitudeOf } from '../imaging/image.js';
import { mapEstimate, splitModel } from '../imaging/model.js';
import { acquire } from '../imaging/reference.js';
import { schemeOf } from '../trajectories/index.js';
import { probedSamples, probeOf } from './probe.js';
import type { Tracked } from './tracked.js';

/** In units of the prior's rate. */
const PULL = 6;
const STEPS = 5;
const BANDS = 16;
const NEIGHBOURS = 4;

/** For an unmeasured shot, the worth of adding it; for a measured one, of keeping it. Only ranks count. */
export function shotWorth({
  tracked,
  shots,
}: {
  tracked: Tracked;
  shots: readonly number[];
}): Float64Array {
  const scheme = schemeOf(tracked);
  const measured = new Set(shots);
  const { power, overlap } = withWorkspace((space) =>
    bandsOf(space, tracked, measured, responsesOf(space, tracked, shots)),
  );

  // The real residuals of the nearest other unmeasured shots stand in for cₖ.
  return new Float64Array(scheme.count).map((_, shot) => {
    const near = scheme
      .near(shot)
      .filter((other) => !measured.has(other.shot))
      .toSorted((a, b) => a.distance - b.distance)
      .slice(0, NEIGHBOURS);
    let worth = 0;
    for (let band = 0; band < BANDS; band++) {
      const powers = near.map((other) => power[other.shot * BANDS + band]);
      const spread = 1 + sum(powers) / (Math.max(near.length, 1) * tracked.model.noise ** 2);
      worth += overlap[shot * BANDS + band] * (measured.has(shot) ? spread : 1 / spread);
    }
    return worth;
  });
}

/** Σg: towards the truth for the shots that might be added, and away from it for those that might go. */
function responsesOf(space: Workspace, tracked: Tracked, shots: readonly number[]): Float64Array[] {
  const {
    magnitude,
    current,
    coils,
    model: { rate },
  } = tracked;
  const model = splitModel(space, acquire(tracked, shots, tracked));
  const [image, pull] = [space.vector(current.image), space.vector(current.image.length)];
  const shortfall = space.vector(
    magnitudeOf(image).map((size, i) =>
      size > 0 && coils?.support[i] !== 0 ? (magnitude[i] - size) / size : 0,
    ),
  );
  return [1, -1].map((sign) => {
    space.weigh(pull, image, shortfall);
    space.scale(pull, sign * PULL * rate, pull);
    const { image: response } = mapEstimate(space, model, STEPS, current, pull);
    space.combine(response, sign, response, -sign, image);
    return response;
  });
}

/** For each band of each shot: the residual's mean square, and its product with the response. */
function bandsOf(
  space: Workspace,
  tracked: Tracked,
  measured: ReadonlySet<number>,
  responses: readonly Float64Array[],
): { power: Float64Array; overlap: Float64Array } {
  const { count } = schemeOf(tracked);
  const samples = probedSamples(tracked);
  const [probe, grid] = [probeOf(space, tracked), fourier(space, tracked)];
  const size = probe.inputSize;
  const [image, map, seen, missed] = [tracked.current.image, size, size, size].map((from) =>
    space.vector(from),
  );
  const [residual, towards, away] = [0, 1, 2].map(() => space.vector(probe.outputSize));
  const [power, overlap] = [new Float64Array(count * BANDS), new Float64Array(count * BANDS)];
  const spectra = partsOf(tracked.kspace, size);
  function throughMap(whole: Float64Array): Float64Array {
    if (!tracked.coils) return whole;
    space.multiplyComplex(seen, map, whole);
    return seen;
  }

  spectra.forEach((spectrum, coil) => {
    if (tracked.coils) map.set(partsOf(tracked.coils.maps, size)[coil]);
    missed.set(spectrum);
    grid.adjoint(missed, missed);
    space.combine(missed, 1, missed, -1, throughMap(image));
    probe.apply(missed, residual);
    probe.apply(throughMap(responses[0]), towards);
    probe.apply(throughMap(responses[1]), away);
    const half = count * samples;
    for (let shot = 0; shot < count; shot++) {
      const response = measured.has(shot) ? away : towards;
      for (let j = 0, i = shot * samples; j < samples; j++, i++) {
        const band = shot * BANDS + Math.floor((j * BANDS) / samples);
        power[band] +=
          ((residual[i] ** 2 + residual[half + i] ** 2) * BANDS) / (2 * samples * spectra.length);
        overlap[band] += residual[i] * response[i] + residual[half + i] * response[half + i];
      }
    }
  });
  return { power, overlap };
}
