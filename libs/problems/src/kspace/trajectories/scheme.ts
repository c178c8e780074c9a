// A trajectory's candidates. Each is a shot: what one excitation measures.

import { type ImageShape, type Random, type Workspace, upTo } from '#numerics';
import type { Sampling } from '#operators';
import type { Trajectory } from './definition.js';

export interface Geometry extends ImageShape {
  readonly trajectory: Trajectory;
}

/** What a design must be like. */
export interface Budget {
  /** All told. */
  readonly count: number;
  readonly fixed: readonly number[];
  readonly hasCoils: boolean;
}

/** A usual way to sample. Where several share a name, the best of them is the rival. */
export interface Standard {
  readonly name: string;
  /** What sets it apart from others of its name. */
  readonly setting?: string;
  /** Several, if it is random. */
  readonly masks: readonly (readonly number[])[];
}

/** Designs that vary smoothly with a few numbers, each of which begins at 0 and is first moved by ±1. */
export interface Pattern {
  readonly dimension: number;
  /** The share of the error that a move must save. Less would be an accident of the planning images. */
  readonly leastGain: number;
  /** Designs outside the pattern, which replace its best if they beat it. */
  readonly rivals?: readonly (readonly number[])[];
  shotsAt(this: void, position: readonly number[]): number[];
}

export interface Neighbour {
  readonly shot: number;
  /** In the spacings of a fully sampled scan. */
  readonly distance: number;
}

export interface Scheme {
  /** What one shot is called. */
  readonly noun: string;
  /** Shots are numbered from 0 to this, less one. */
  readonly count: number;
  /** In each shot. */
  readonly samples: number;
  /** The shots of a fully sampled scan. */
  readonly full: number;
  /** The shots that may be chosen. */
  readonly allowed: readonly number[];
  readonly warnings: readonly string[];
  /** Where the shots, end to end, are the Cartesian k-space itself. */
  readonly onGrid?: (space: Workspace, shots: readonly number[]) => Sampling;
  /** For each sample, k down the image and across it, in 1/FOV. */
  pathOf(this: void, shot: number): Float64Array;
  /** The shots as a physicist names them. */
  describe(shots: readonly number[]): { angles?: number[]; points?: number[][] };
  /** The shots that a centre of this width takes, nearest first. */
  central(width: number): number[];
  /** The other shots that lie within `reach`. */
  near(shot: number): Neighbour[];
  readonly reach: number;
  standards(budget: Budget, random: Random): Standard[];
  /** A plan begins with the best design of the pattern, or else with the best of the starts. */
  pattern?(budget: Budget): Pattern | undefined;
  starts?(budget: Budget, random: Random): number[][];
  /** Whether exchanges of single shots are worth trying after that. */
  readonly takesExchanges: boolean;
}

/** Of each random standard. */
const DRAWS = 5;

export function drawn(draw: () => number[]): number[][] {
  return Array.from({ length: DRAWS }, draw);
}

export function without(shots: readonly number[], others: readonly number[]): number[] {
  const taken = new Set(others);
  return shots.filter((shot) => !taken.has(shot));
}

/** The others of `count` shots, at these distances. */
export function allNear(
  count: number,
  shot: number,
  distanceTo: (other: number) => number,
): Neighbour[] {
  return without(upTo(count), [shot]).map((other) => ({
    shot: other,
    distance: distanceTo(other),
  }));
}

/**
 * The fixed shots, each of which stands in for the position nearest to it, and then for each other position the
 * nearest shot that is still open.
 */
export function settled(
  positions: readonly number[],
  fixed: readonly number[],
  allowed: readonly number[],
  distance: (a: number, b: number) => number = (a, b) => Math.abs(a - b),
): number[] {
  function takeNearest(pool: number[], to: number): number {
    const nearest = pool.reduce(
      (best, each, i) => (distance(each, to) < distance(pool[best], to) ? i : best),
      0,
    );
    return pool.splice(nearest, 1)[0];
  }
  const [left, open] = [[...positions], without(allowed, fixed)];
  for (const shot of fixed) takeNearest(left, shot);
  return [...fixed, ...left.map((position) => takeNearest(open, position))];
}
