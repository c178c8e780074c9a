// Expectation propagation on labels (Nickisch, "Bayesian inference and experimental design for large generalised linear
// models", TU Berlin, 2010, §4.4). All sites move at once, and the scales take a step of MacKay's beside them.

import { logNormalDensity, sum } from '#numerics';
import type { Moments, Sites } from '../gaussian/sites.js';
import { type Balance, logStep } from '../scale-step.js';
import { labelLinks, labelMoments } from './links.js';
import type { LabelFit, LabelModel } from './model.js';

const MOST_SWEEPS = 200;
export const DAMPED_STEP = 0.7;
/** Of a marginal's sd, and of a scale. */
const TOLERANCE = 5e-3;
/** A site with less precision says nothing, and would cost its cavity its digits. */
const LEAST_PRECISION = 1e-7;

/** The Gaussian that a prior and the labels' sites make. */
export interface Approximation<Result> {
  readonly cavities: Moments;
  /** For the prior's scale. */
  readonly balance: Balance;
  /** log N(site means; 0, prior covariance + site variances), where that is known. */
  readonly logDensity?: number;
  /** How far any sites of the prior were from their tilted moments. They have moved towards them. */
  readonly mismatch?: number;
  result(): Result;
}

export type Approximate<Result> = (sites: Sites, scale: number) => Approximation<Result>;

export function propagate<Result>(
  model: LabelModel,
  values: Float64Array,
  approximate: Approximate<Result>,
): { fit: LabelFit; result: Result; logEvidence: number } {
  const link = model.link && labelLinks[model.link];
  let [scale, noise] = [model.scale.guess, model.noise.guess];
  let sites = exactSites(values, link ? 2 * link.width : noise, link ? 2 * link.width : 1);
  let step = DAMPED_STEP;
  for (let iterations = 1, last = Infinity; ; iterations++) {
    const approximation = approximate(sites, scale);
    const { cavities, balance, logDensity = NaN, mismatch = 0 } = approximation;
    const next = { precision: sites.precision.slice(), shift: sites.shift.slice() };
    // How much of each label its own site determines.
    const shares = cavities.variance.map(
      (variance, i) => 1 - 1 / (1 + variance * sites.precision[i]),
    );
    let [distance, logEvidence] = [mismatch, logDensity];

    if (link) {
      values.forEach((side, i) => {
        const [mean, variance, precision, shift] = [
          cavities.mean[i],
          cavities.variance[i],
          sites.precision[i],
          sites.shift[i],
        ];
        const { logZ, slope, curvature } = labelMoments(link, side, mean, variance);
        const wanted = Math.max(curvature / (1 - curvature * variance), LEAST_PRECISION);
        const wantedShift = slope + wanted * (mean + variance * slope);
        const marginal = variance * (1 - shares[i]);
        const meanGap = variance * slope - marginal * (shift - precision * mean);
        distance = Math.max(
          distance,
          Math.abs(meanGap) / Math.sqrt(marginal || 1),
          (Math.abs(wanted - precision) * marginal) / 2,
        );
        logEvidence += logZ - logNormalDensity(shift / precision, mean, variance + 1 / precision);
        next.precision[i] += step * (wanted - precision);
        next.shift[i] += step * (wantedShift - shift);
      });
    }
    const freedom = values.length - sum(shares);
    const signal =
      sum(values.map((value, i) => ((value - cavities.mean[i]) * (1 - shares[i])) ** 2)) /
      noise ** 2;
    const steps = [
      logStep(model.scale, scale, balance),
      link ? 0 : logStep(model.noise, noise, { signal, freedom }),
    ];
    const gap = Math.max(distance, ...steps.map(Math.abs));

    if (gap < TOLERANCE || iterations === MOST_SWEEPS) {
      const fit = {
        model,
        engine: 'ep',
        scale,
        noise,
        freedom:
          link || model.noise.spread === 0 ? Infinity : freedom + 1 / model.noise.spread ** 2 + 2,
        converged: gap < TOLERANCE,
        iterations,
        heldOut: cavities,
      } as const;
      return { fit, result: approximation.result(), logEvidence };
    }
    // Many like items overshoot together.
    if (iterations > 8 && gap > last) step = Math.max(0.8 * step, 0.15);
    last = gap;
    scale *= Math.exp((steps[0] * step) / DAMPED_STEP);
    noise *= Math.exp(steps[1]);
    sites = link ? next : exactSites(values, noise, 1);
  }
}

function exactSites(values: Float64Array, sd: number, unit: number): Sites {
  return {
    precision: values.map(() => 1 / sd ** 2),
    shift: values.map((value) => (unit * value) / sd ** 2),
  };
}
