// A plan's shots in the order of their acquisition.

import { InputError, kspace } from '#problems';
import type { NumericArray } from '../arrays/array.js';
import { listedPlan, type Plan, shotsOfPlan } from '../plan.js';
import type { Order } from './options.js';

const MOST_SAMPLES = 2 ** 23;

/** It is itself a plan. */
export interface Schedule extends Plan {
  readonly order: Order;
  readonly shape: number[];
  /** In each shot, as the scanner takes it. */
  readonly samples: number;
  /** Of a 2-D Cartesian plan: each line's distance from the centre, in units of 1/FOV. */
  readonly k?: readonly number[];
}

/** `readout` is the length of a ky–kz plan's readout, which the plan itself leaves open. */
export function scheduleOf(plan: Plan, order: Order, readout: number | undefined): Schedule {
  const { shape, trajectory, lines, coils, center, phaseAxis, scanFormat } = plan;
  if (!shape) throw InputError.at(['matrix'], 'must be given: the matrix is never guessed');
  const isVolume = trajectory.type === 'ky-kz';
  if (isVolume !== (readout !== undefined))
    throw InputError.at(
      ['samples'],
      isVolume ? 'must be given, for the readout of a ky–kz plan' : 'is only for a ky–kz plan',
    );
  const geometry = kspace.geometryOf({ shape, trajectory });
  const { pathOf, samples } = kspace.schemeOf(geometry);
  if (shotsOfPlan(plan).length * (readout ?? samples) > MOST_SAMPLES)
    throw InputError.at(
      [],
      `the plan has more than the ${MOST_SAMPLES} samples that can be exported`,
    );

  // Rounded, so that spokes and interleaves, which all lie equally far out, stay in their order.
  function distanceOf(shot: number): number {
    const squares = pathOf(shot).reduce(
      (total, position, i) => total + (position / shape![i & 1]) ** 2,
      0,
    );
    return Math.round((1e9 * squares) / samples);
  }
  const shots = shotsOfPlan(plan)
    .map((shot) => ({ shot, distance: order === 'center-out' ? distanceOf(shot) : 0 }))
    .toSorted((a, b) => a.distance - b.distance || a.shot - b.shot)
    .map(({ shot }) => shot);
  const k = lines && shots.map((line) => line - (shape[0] >> 1));
  return listedPlan(geometry, shots, {
    order,
    k,
    shape,
    samples: readout ?? samples,
    coils,
    center,
    phaseAxis,
    scanFormat,
  });
}

/** For each shot, x, y and z of each sample, in units of 1/FOV. A Cartesian readout runs along x. */
export function readoutsOf(schedule: Schedule): Float64Array[] {
  const { samples, trajectory } = schedule;
  const { pathOf } = kspace.schemeOf(kspace.geometryOf(schedule));
  return shotsOfPlan(schedule).map((shot) => {
    const path = pathOf(shot);
    const readout = new Float64Array(3 * samples);
    for (let i = 0; i < samples; i++)
      readout.set(
        trajectory.type === 'ky-kz'
          ? [i - (samples >> 1), ...path]
          : [path[2 * i + 1], path[2 * i]],
        3 * i,
      );
    return readout;
  });
}

/** As BART has it: 3 × samples × shots. */
export function trajectoryOf(schedule: Schedule): NumericArray {
  const { samples } = schedule;
  const readouts = readoutsOf(schedule);
  const real = new Float64Array(3 * samples * readouts.length);
  readouts.forEach((readout, shot) =>
    readout.forEach(
      (position, i) =>
        (real[((i % 3) * samples + Math.floor(i / 3)) * readouts.length + shot] = position),
    ),
  );
  return { shape: [3, samples, readouts.length], real };
}
