import type { Level } from '../fields.js';

/** A quantity to report: a weighted sum of a factor's coefficients. */
export interface Effect {
  readonly name: string;
  readonly weights: readonly number[];
  readonly mirrorOf?: string;
}

/**
 * One factor, as the model sees it. Its columns average zero over its values, so a main effect is an
 * average over the other factors, and the intercept is the average over the whole space.
 */
export interface Factor {
  readonly name: string;
  /** Of a category. A quantity has none: it can take any number. */
  readonly levels?: readonly Level[];
  /** Of a quantity: its place in its range, from −1 to 1. */
  readonly coded?: (value: number) => number;
  /** Of a quantity: the value that may be suggested and equals this one but for rounding, if there is one. */
  readonly valueNear?: (value: number) => number | undefined;
  readonly columnCount: number;
  /** The number of values that may be suggested. */
  readonly valueCount: number;
  valueAt(index: number): Level;
  /** The values worth trying when improving a candidate. */
  readonly exchanges: readonly Level[];
  /** The canonical form of a user's value. Throws an InputError. */
  read(value: Level): Level;
  encode(value: Level): readonly number[];
  readonly effects: readonly Effect[];
}
