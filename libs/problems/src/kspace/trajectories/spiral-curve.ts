// An outward spiral from rest at k = 0, as fast as the limits allow (Lustig, Kim and Pauly, IEEE Trans. Med. Imaging
// 27:866, 2008). They bound the gradient's length and its rate of change, so they hold however the spiral is turned.
//
// Its radius follows dr/dθ = gap(r)/2π, with a gap that grows linearly from the centre to the edge.

import { InputError } from '../../errors.js';
import type { TrajectoryOf } from './definition.js';
import { stepLimits } from './limits.js';

const EDGE = 0.5;
const SEGMENTS = 8000;
/** Room for the error of those segments. */
const MARGIN = 0.99;
const MOST_SAMPLES = 50_000;

interface Timed {
  /** At the ends of each segment: θ, the speed, and the time in dwells. */
  readonly angles: Float64Array;
  readonly speeds: Float64Array;
  readonly times: Float64Array;
  readonly radiusAt: (angle: number) => number;
  /** ds/dθ */
  readonly stretchAt: (angle: number) => number;
}

/** For each sample, k down the image and across it, in cycles per pixel. */
export function spiralCurve(
  rows: number,
  columns: number,
  spiral: TrajectoryOf<'spiral'>,
): Float64Array {
  const limits = stepLimits(spiral, columns);
  const side = Math.max(rows, columns);
  // Samples further apart than a cell of the grid would alias along the curve.
  const speed = Math.min(MARGIN * limits.speed, 1 / side);
  const timedWith = (gap: number, widening: number): Timed =>
    timed(gap, widening, speed, MARGIN * limits.acceleration);

  const nyquist = spiral.interleaves / side;
  let curve = timedWith(nyquist, 1);
  const duration = curve.times[SEGMENTS];
  if (duration >= MOST_SAMPLES)
    throw InputError.at(
      ['trajectory'],
      `an interleave would take ${Math.ceil(duration)} samples, and the most is ${MOST_SAMPLES}; give more interleaves or a longer dwell`,
    );
  // The duration is nearly inverse to the gap.
  for (let gap = nyquist, round = 0; spiral.widening > 1 && round < 12; round++) {
    curve = timedWith(gap, spiral.widening);
    gap *= curve.times[SEGMENTS] / duration;
  }
  return sampled(curve, Math.floor(duration) + 1);
}

function timed(gap: number, widening: number, topSpeed: number, acceleration: number): Timed {
  const slope = gap / (2 * Math.PI);
  const growth = (slope * (widening - 1)) / EDGE;
  const radiusAt = (angle: number): number =>
    growth > 0 ? (slope * Math.expm1(growth * angle)) / growth : slope * angle;
  const stretchAt = (angle: number): number => {
    const radius = radiusAt(angle);
    return Math.sqrt(radius ** 2 + (slope + growth * radius) ** 2);
  };
  const last = growth > 0 ? Math.log(widening) / growth : EDGE / slope;
  const angles = new Float64Array(SEGMENTS + 1).map((_, i) => last * (i / SEGMENTS) ** 2);
  const [speeds, times] = [new Float64Array(SEGMENTS + 1), new Float64Array(SEGMENTS + 1)];
  for (let i = 0; i < SEGMENTS; i++) {
    const radius = radiusAt(angles[i]);
    const rate = slope + growth * radius;
    const curvature =
      Math.abs(radius ** 2 + 2 * rate ** 2 - radius * growth * rate) /
      (radius ** 2 + rate ** 2) ** 1.5;
    const length = (angles[i + 1] - angles[i]) * stretchAt((angles[i] + angles[i + 1]) / 2);
    // What turning leaves of the acceleration goes into speed.
    const along = Math.sqrt(Math.max(acceleration ** 2 - (curvature * speeds[i] ** 2) ** 2, 0));
    speeds[i + 1] = Math.min(
      Math.sqrt(speeds[i] ** 2 + 2 * along * length),
      Math.sqrt(acceleration / curvature),
      topSpeed,
    );
    times[i + 1] = times[i] + (2 * length) / (speeds[i] + speeds[i + 1]);
  }
  return { angles, speeds, times, radiusAt, stretchAt };
}

function sampled(
  { angles, speeds, times, radiusAt, stretchAt }: Timed,
  count: number,
): Float64Array {
  const curve = new Float64Array(2 * count);
  for (let sample = 0, i = 0; sample < count; sample++) {
    while (i + 1 < SEGMENTS && times[i + 1] < sample) i++;
    const time = sample - times[i];
    const length =
      time * (speeds[i] + ((speeds[i + 1] - speeds[i]) * time) / (2 * (times[i + 1] - times[i])));
    let angle = angles[i];
    for (let round = 0; round < 4; round++)
      angle = angles[i] + length / stretchAt((angles[i] + angle) / 2);
    const radius = Math.min(radiusAt(angle), EDGE);
    curve.set([radius * Math.sin(angle), radius * Math.cos(angle)], 2 * sample);
  }
  return curve;
}
