// Anderson acceleration of EP, over sites and scales together. Scales that are confounded, as noise
// and small effects are, would otherwise creep for hundreds of sweeps.

import { AndersonMixer, clamp, joined } from '#numerics';
import { type Model, scalesOf, withinReach } from '../../model.js';
import type { Point, Sweep } from './sweep.js';

const MEMORY = 5;
/** A scale moves many sites, so its residual counts for more than one site's. */
const SCALE_WEIGHT = 3;
/** No precision or scale strays further than this factor from the plain update's. */
const REIN = 2;

export class Accelerator {
  private readonly mixer = new AndersonMixer(MEMORY);

  constructor(private readonly model: Model) {}

  forget(): void {
    this.mixer.forget();
  }

  /** A better successor to the swept point than the plain update. */
  improve(swept: Sweep, plain: Point): Point {
    const { mean } = swept.marginals;
    const size = mean.length;
    const flat = joined([plain.sites.precision, plain.sites.shift, plain.scales.map(Math.log)]);
    const mixed = this.mixer.next(flat, residualOf(swept, plain));

    const precision = plain.sites.precision.map((entry, j) => reined(mixed[j], entry));
    const shift = precision.map((entry, j) => mixed[size + j] + (entry - mixed[j]) * mean[j]);
    const scales = Float64Array.from(scalesOf(this.model), (scale, i) =>
      withinReach(scale, reined(Math.exp(mixed[2 * size + i]), plain.scales[i])),
    );
    return { sites: { precision, shift }, scales };
  }
}

function reined(value: number, plain: number): number {
  return clamp(value, plain / REIN, plain * REIN);
}

/** The plain update, measured by its effect on each marginal, so that units drop out. */
function residualOf({ point, marginals: { mean, variance } }: Sweep, plain: Point): Float64Array {
  const sharpening = plain.sites.precision.map((entry, j) => entry - point.sites.precision[j]);
  return joined([
    sharpening.map((change, j) => (change * variance[j]) / 2),
    sharpening.map(
      (change, j) =>
        (plain.sites.shift[j] - point.sites.shift[j] - change * mean[j]) * Math.sqrt(variance[j]),
    ),
    plain.scales.map((scale, i) => SCALE_WEIGHT * Math.log(scale / point.scales[i])),
  ]);
}
