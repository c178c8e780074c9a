// What is wanted of each response, in its belief's units.

import { normalTail, sum } from '#numerics';
import { logOf } from './criteria.js';

/** Higher, lower, or nearer a target. */
export type Aim = 'max' | 'min' | number;

/** A value for each response. */
export type Outcome = readonly number[];

export interface Wish {
  readonly aim: Aim;
  /** What is acceptable. Either end may be infinite. */
  readonly low: number;
  readonly high: number;
  /** The value's part in a weighted sum, if the responses are weighed. Null if it is only bounded. */
  readonly worthOf?: ((value: number) => number) | null;
}

/** Larger is better. */
export function merit(aim: Aim, value: number): number {
  if (typeof aim === 'number') return -Math.abs(value - aim);
  return aim === 'max' ? value : -value;
}

/** How far a value for each response lies outside what is acceptable, in all. */
export function violation(wishes: readonly Wish[], values: Outcome): number {
  return sum(wishes.map(({ low, high }, k) => Math.max(low - values[k], values[k] - high, 0)));
}

/** log P(low < value < high), for a value that is N(mean, sd²). */
export function logAcceptable({ low, high }: Wish, mean: number, sd: number): number {
  if (low === -Infinity && high === Infinity) return 0;
  const [a, b] = [(low - mean) / sd, (high - mean) / sd];
  const [near, far] = a + b > 0 ? [a, b] : [-b, -a];
  const { logMass } = normalTail(near);
  return far === Infinity
    ? logMass
    : logMass + logOf(-Math.expm1(normalTail(far).logMass - logMass));
}

/** The indices of the responses that are sought, not only bounded. */
export function soughtAmong(wishes: readonly Wish[]): number[] {
  return wishes.flatMap(({ worthOf }, k) => (worthOf === null ? [] : [k]));
}

/** Whether there is no one best, but a front of them. */
export function isFront(wishes: readonly Wish[]): boolean {
  return wishes.filter(({ worthOf }) => worthOf === undefined).length > 1;
}

/** The one number to raise, where there is no front. */
export function utility(wishes: readonly Wish[], values: Outcome): number {
  const sought = soughtAmong(wishes);
  if (sought.length === 1) return merit(wishes[sought[0]].aim, values[sought[0]]);
  return sum(sought.map((k) => wishes[k].worthOf!(values[k])));
}

/**
 * The indices of the best of these outcomes: the one of most utility, or all that no other beats in every
 * sought response. If none is acceptable, the one that is nearest to being so.
 */
export function bestOutcomes(wishes: readonly Wish[], outcomes: readonly Outcome[]): number[] {
  const misses = outcomes.map((values) => violation(wishes, values));
  const least = misses.reduce((a, b) => Math.min(a, b), Infinity);
  const open = [...outcomes.keys()].filter((i) => misses[i] === least);
  if (open.length === 0) return [];
  if (!isFront(wishes)) {
    const utilities = outcomes.map((values) => utility(wishes, values));
    return [open.reduce((best, i) => (utilities[i] > utilities[best] ? i : best))];
  }
  const sought = soughtAmong(wishes);
  const merits = outcomes.map((values) => sought.map((k) => merit(wishes[k].aim, values[k])));
  const leadOf = (a: number, b: number): number =>
    merits[b].map((each, k) => each - merits[a][k]).find((gap) => gap !== 0) ?? 0;
  // In this order, no outcome is beaten by a later one.
  const front: number[] = [];
  for (const i of open.toSorted(leadOf)) {
    if (!front.some((j) => merits[j].every((each, k) => each >= merits[i][k]))) front.push(i);
  }
  return front;
}
