import type { Axis } from '#inference';
import type { Level } from '../fields.js';

export interface EffectName {
  readonly name: string;
  readonly mirrorOf?: string;
}

/** A quantity to report. */
export interface Effect extends EffectName {
  /** As a weighted sum of the response over the grid of the factor's axis. */
  contrast(this: void): ArrayLike<number>;
  /** As a weighted sum of the coefficients of the factor's columns. */
  weights(this: void): readonly number[];
}

/**
 * One factor, as the models see it. Its effects average zero over its values, so a main effect is an
 * average over the other factors, and the intercept is the average over the whole space.
 */
export interface Factor {
  readonly name: string;
  /** Of a category. A quantity has none: it can take any number. */
  readonly levels?: readonly Level[];
  /** Of a quantity: the value that may be suggested and equals this one but for rounding, if there is one. */
  readonly valueNear?: (value: number) => number | undefined;
  /** The number of values that may be suggested. */
  readonly valueCount: number;
  valueAt(index: number): Level;
  /** The value that may be suggested and is most like this one. */
  nearest(value: Level): Level;
  /** The values worth trying in place of this one, when improving a candidate. */
  exchanges(value: Level): readonly Level[];
  /** The canonical form of a user's value. Throws an InputError. */
  read(value: Level): Level;
  readonly effects: readonly Effect[];

  /** For the default model: a level's index, or a quantity's place in its range, from −1 to 1. */
  position(value: Level): number;
  axis(): Axis;
  /** For a model of listed effects. A factor with one value has no column. */
  readonly columnCount: number;
  encode(value: Level): readonly number[];
}

export function crossedName(a: EffectName, b: EffectName): EffectName {
  return {
    name: `${a.name} × ${b.name}`,
    ...((a.mirrorOf ?? b.mirrorOf) && {
      mirrorOf: `${a.mirrorOf ?? a.name} × ${b.mirrorOf ?? b.name}`,
    }),
  };
}
