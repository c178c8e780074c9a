// The sparse linear model: values = rows · coefficients + N(0, noise²), where each coefficient,
// divided by the scale of its group, has that group's potential for its prior.

import type { Matrix } from '#numerics';
import type { Potential } from './potentials/potential.js';
import { priors, type PriorType } from './potentials/registry.js';

/** A positive quantity with the prior log(scale) ~ N(log(guess), spread²). Spread 0: it is known. */
export interface Scale {
  readonly guess: number;
  readonly spread: number;
}

/** A run of consecutive coefficients that share a prior. */
export interface PriorGroup {
  readonly name: string;
  readonly size: number;
  readonly type: PriorType;
  readonly scale: Scale;
}

export interface Model {
  readonly noise: Scale;
  readonly groups: readonly PriorGroup[];
}

export interface Data {
  readonly rows: Matrix;
  readonly values: Float64Array;
  /** Given if these stand for more measurements, with the same XᵀX, Xᵀy and yᵀy. They must outnumber the columns. */
  readonly count?: number;
}

/** A learned scale stays within this factor of its guess, which keeps exact data solvable. */
const REACH = 1e5;

export function known(value: number): Scale {
  return { guess: value, spread: 0 };
}

/** The noise, then each group's scale: the order in which engines hold them. */
export function scalesOf(model: Model): Scale[] {
  return [model.noise, ...model.groups.map((group) => group.scale)];
}

/** The nearest value that a scale may take. */
export function withinReach({ guess, spread }: Scale, value: number): number {
  const reach = spread > 0 ? REACH : 1;
  return Math.min(guess * reach, Math.max(guess / reach, value));
}

/** The index of each coefficient's group. */
export function groupIndices(model: Model): number[] {
  return model.groups.flatMap((group, index) => Array.from({ length: group.size }, () => index));
}

/** A refusal, if some prior lacks what an engine needs of it. */
export function unsupportedPrior(model: Model, need: keyof Potential): string | undefined {
  const group = model.groups.find(({ type }) => !priors[type][need]);
  return group && `it does not take a ${group.type} prior`;
}

/** Whether a learned scale has ended on its lower bound. */
export function isAtFloor(scale: Scale, value: number): boolean {
  return scale.spread > 0 && value < 1.01 * withinReach(scale, 0);
}
