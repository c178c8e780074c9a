// Learning a scale, by maximising the evidence times the scale's log-normal prior. The log evidence's
// derivative in the logarithm of the scale is `signal − freedom`, and the step is MacKay's,
// scale² ← scale²·signal/freedom (Neural Computation 4:415, 1992), with the prior added.

import { clamp } from '#numerics';
import { type Scale, withinReach } from './model.js';

const LONGEST_LOG_STEP = 1;

export interface Balance {
  readonly signal: number;
  readonly freedom: number;
}

/** The change that the logarithm of a scale wants. */
export function logStep(scale: Scale, value: number, { signal, freedom }: Balance): number {
  if (scale.spread === 0) return 0;
  const stiffness = 1 / scale.spread ** 2;
  const derivative = signal - freedom - stiffness * Math.log(value / scale.guess);
  const ratio = 1 + derivative / (Math.max(freedom, 0) + stiffness / 2);
  const step = clamp(Math.log(Math.max(ratio, 0)) / 2, -LONGEST_LOG_STEP, LONGEST_LOG_STEP);
  return Math.log(withinReach(scale, value * Math.exp(step)) / value);
}

/** Whether a scale is swinging to and fro, widely and without settling. */
export function overshoots(step: number, previousStep: number): boolean {
  return Math.abs(step) > 0.1 && step * previousStep < -0.7 * previousStep ** 2;
}
