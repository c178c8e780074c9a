// The sparse linear model: values = rows · coefficients + N(0, noise²), where each coefficient,
// divided by the scale of its group, has that group's potential for its prior.

import { clamp, type Matrix, mean } from '#numerics';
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
  /** Set where the coefficients are contrasts, whose signs and neighbours mean nothing. */
  readonly isUnordered?: boolean;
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
  /** Given if the rows belong to several tasks, each with coefficients of its own. */
  readonly tasks?: Tasks;
}

export interface Tasks {
  /** In order of time, where that matters. A task need not have rows. */
  readonly names: readonly string[];
  /** For each row, the index of its task's name. */
  readonly ofRows: readonly number[];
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
  return clamp(value, guess / reach, guess * reach);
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

/** The mean square of each coefficient, were every scale at its guess. */
export function usualVariances(model: Model): Float64Array {
  return Float64Array.from(groupIndices(model), (index) => {
    const { type, scale } = model.groups[index];
    return meanSquareOf(type) * scale.guess ** 2;
  });
}

const meanSquareOf = (type: PriorType): number => priors[type].variance + priors[type].mean ** 2;

/** Which coefficients have a Gaussian prior of known scale. An engine that selects coefficients keeps these as they are. */
export function heldCoefficients(model: Model): boolean[] {
  return groupIndices(model).map(
    (index) => model.groups[index].type === 'gaussian' && model.groups[index].scale.spread === 0,
  );
}

/** Each group's scale: as it was given, or else that at which its prior has these mean squares. */
export function scalesMatching(model: Model, meanSquares: Float64Array): number[] {
  let end = 0;
  return model.groups.map(({ size, type, scale }) => {
    const own = meanSquares.subarray(end, (end += size));
    return (scale.spread > 0 && Math.sqrt(mean(own) / meanSquareOf(type))) || scale.guess;
  });
}

export function oneSidedRefusal({ groups }: Model): string | undefined {
  return groups.some(({ type }) => priors[type].mean !== 0)
    ? 'it does not take a one-sided prior'
    : undefined;
}
