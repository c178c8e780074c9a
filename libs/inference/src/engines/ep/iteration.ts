// Drives parallel EP sweeps, and the learning of scales with them, to a joint fixed point.

import { NotPositiveDefiniteError } from '#numerics';
import { matchingSites, mismatch } from '../../gaussian/sites.js';
import type { Solver } from '../../gaussian/solver.js';
import type { Model } from '../../model.js';
import { overshoots } from '../../scale-step.js';
import { Accelerator } from './acceleration.js';
import { logScaleSteps } from './scales.js';
import { tilt } from './sites.js';
import { type Point, sweep, type Sweep } from './sweep.js';

/** In posterior standard deviations for the sites, and as a fraction for the scales. */
const TOLERANCE = 1e-3;
/** With exact, collinear data, rounding alone can move a sweep by this much, so it also counts. */
const TOLERANCE_WHEN_STALLED = 5e-3;
/** Further from the fixed point the update is far from linear, and extrapolation misleads. */
const ACCELERATE_WITHIN = 0.3;

/** While a marginal is a standard deviation off, a full step could strip many sites of all precision. */
const CAUTIOUS_STEP = 0.7;

export interface Schedule {
  /** The fraction of a site that is removed and refitted. Below 1 it steadies EP, with some bias. */
  readonly power: number;
  /** Damping: the fraction of each proposed move that is taken. It leaves the fixed point alone. */
  readonly step: number;
  readonly accelerated: boolean;
  readonly maxSweeps: number;
}

export interface Outcome {
  /** The sweep that came nearest to a fixed point, and how near. */
  readonly best: Sweep;
  readonly distance: number;
  readonly converged: boolean;
  readonly sweeps: number;
}

/** Throws only if the very first sweep fails. */
export function iterate(model: Model, solver: Solver, start: Point, schedule: Schedule): Outcome {
  const accelerator = new Accelerator(model);
  const scaleGains = start.scales.map(() => schedule.step);
  let swept = sweep(model, solver, start, schedule.power);
  let nearest = { best: swept, distance: Infinity };
  let previous: { distance: number; steps: Float64Array } = {
    distance: Infinity,
    steps: start.scales.map(() => 0),
  };
  let sweeps = 1;

  for (; ; sweeps++) {
    const steps = logScaleSteps(model, swept);
    const siteGap = mismatch(swept.marginals, swept.tilted);
    const distance = Math.max(siteGap, ...steps.map(Math.abs));
    if (distance <= nearest.distance) nearest = { best: swept, distance };
    if (distance < TOLERANCE || !Number.isFinite(distance) || sweeps >= schedule.maxSweeps) break;

    const swinging = steps.findIndex((step, i) => overshoots(step, previous.steps[i]));
    if (swinging >= 0) scaleGains[swinging] /= 2;
    const steady = swinging < 0 && distance < Math.min(ACCELERATE_WITHIN, 2 * previous.distance);
    if (!(steady && schedule.accelerated)) accelerator.forget();
    previous = { distance, steps };

    const scales = swept.point.scales.map((scale, i) => scale * Math.exp(scaleGains[i] * steps[i]));
    const step = siteGap > 1 ? Math.min(schedule.step, CAUTIOUS_STEP) : schedule.step;
    const next = accelerator.improve(swept, dampedUpdate(model, swept, scales, step));
    try {
      swept = sweep(model, solver, next, schedule.power);
    } catch (error) {
      if (error instanceof NotPositiveDefiniteError) break;
      throw error;
    }
  }
  return { ...nearest, converged: nearest.distance < TOLERANCE_WHEN_STALLED, sweeps };
}

/** Moves the sites towards those that match the present cavities under the new scales. */
function dampedUpdate(model: Model, swept: Sweep, scales: Float64Array, step: number): Point {
  const { point, cavities, power } = swept;
  const unchanged = scales.every((scale, i) => i === 0 || scale === point.scales[i]);
  const target = matchingSites(
    cavities,
    unchanged ? swept.tilted : tilt(model, scales, cavities, power),
    power,
  );
  const towards = (from: Float64Array, to: Float64Array): Float64Array =>
    from.map((entry, j) => (1 - step) * entry + step * to[j]);
  return {
    sites: {
      precision: towards(point.sites.precision, target.precision),
      shift: towards(point.sites.shift, target.shift),
    },
    scales,
  };
}
