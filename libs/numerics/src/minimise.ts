// Limited-memory BFGS with a backtracking line search (Nocedal, Math. Comp. 35:773, 1980).

import { addScaled, dot, norm } from './vector.js';

const MEMORY = 12;
const SUFFICIENT_FALL = 1e-4;
const MOST_BACKTRACKS = 12;

/** The gradient is asked for only at points that are accepted. */
export type Objective = (point: Float64Array) => { value: number; gradient(): Float64Array };

export interface MinimiseLimits {
  readonly maxIterations: number;
  /** It has converged when two steps in a row lower the value by less than this. */
  readonly tolerance: number;
  readonly longestStep: number;
}

export interface Minimum {
  readonly point: Float64Array;
  readonly iterations: number;
  readonly converged: boolean;
}

interface Secant {
  readonly step: Float64Array;
  readonly change: Float64Array;
  readonly curvature: number;
}

export function minimise(
  objective: Objective,
  start: Float64Array,
  { maxIterations, tolerance, longestStep }: MinimiseLimits,
): Minimum {
  const secants: Secant[] = [];
  let point = start;
  let here = objective(point);
  let gradient = here.gradient();
  let smallFalls = 0;
  for (let iterations = 0; iterations < maxIterations; iterations++) {
    const direction = descent(gradient, secants);
    const slope = dot(gradient, direction);
    let length = Math.min(1, longestStep / norm(direction));
    let next: Float64Array;
    let there: typeof here;
    for (let backtracks = 0; ; backtracks++, length *= 0.3) {
      if (!(slope < 0) || backtracks > MOST_BACKTRACKS)
        return { point, iterations, converged: true };
      next = point.slice();
      addScaled(next, length, direction);
      there = objective(next);
      if (there.value <= here.value + SUFFICIENT_FALL * length * slope) break;
    }
    smallFalls = here.value - there.value < tolerance ? smallFalls + 1 : 0;
    if (smallFalls === 2) return { point: next, iterations: iterations + 1, converged: true };

    const nextGradient = there.gradient();
    const step = direction.map((entry) => length * entry);
    const change = nextGradient.map((entry, i) => entry - gradient[i]);
    const curvature = dot(step, change);
    if (curvature > 1e-10 * dot(change, change)) secants.push({ step, change, curvature });
    if (secants.length > MEMORY) secants.shift();
    [point, here, gradient] = [next, there, nextGradient];
  }
  return { point, iterations: maxIterations, converged: false };
}

/** −H·gradient, by the two-loop recursion. */
function descent(gradient: Float64Array, secants: readonly Secant[]): Float64Array {
  const direction = gradient.map((entry) => -entry);
  const last = secants.at(-1);
  if (!last) return direction;
  const shares = secants.toReversed().map(({ step, change, curvature }) => {
    const share = dot(step, direction) / curvature;
    addScaled(direction, -share, change);
    return share;
  });
  const scaled = direction.map((entry) => (entry * last.curvature) / dot(last.change, last.change));
  for (const { step, change, curvature } of secants)
    addScaled(scaled, shares.pop()! - dot(change, scaled) / curvature, step);
  return scaled;
}
