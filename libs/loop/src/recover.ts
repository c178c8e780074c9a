// Related sparse signals that are too large for rows, recovered through the user's own linear maps.

import { recoverTogether } from '#inference';
import { placeOfLargest, withWorkspace } from '#numerics';
import { fields, InputError, parse } from '#problems';
import { z } from 'zod';

export interface SensedTask {
  readonly values: ArrayLike<number>;
  /** Writes the noise-free values of some coefficients. */
  readonly apply: (coefficients: Float64Array, values: Float64Array) => void;
  /** Writes the product of the transpose. */
  readonly adjoint: (values: Float64Array, coefficients: Float64Array) => void;
}

const recoveryOptions = z.strictObject({
  dimension: z
    .int()
    .min(1)
    .max(2 ** 22),
  noise: fields.positive,
  clusters: z.int().min(1).max(20).default(1),
  seed: z.int().default(0),
});

export type RecoveryOptions = z.input<typeof recoveryOptions>;

export interface RecoveredTask {
  /** The posterior mean. */
  coefficients: Float64Array;
  /** From 1. */
  cluster: number;
}

/** By multi-task sparse Bayesian learning without any matrix. */
export function recover(tasks: readonly SensedTask[], options: RecoveryOptions): RecoveredTask[] {
  const { dimension, ...settings } = parse(recoveryOptions, options);
  const sensed = tasks.map(({ values, apply, adjoint }, t) => {
    const copy = Float64Array.from(values);
    if (!copy.every(Number.isFinite))
      throw InputError.at(['tasks', t, 'values'], 'must all be finite numbers');
    return {
      values: copy,
      operator: { inputSize: dimension, outputSize: copy.length, apply, adjoint },
    };
  });
  if (!sensed.some(({ values }) => values.length > 0))
    throw InputError.at(['tasks'], 'none has any values');
  const { means, shares } = withWorkspace((space) =>
    recoverTogether(space, { ...settings, tasks: sensed }),
  );
  return means.map((coefficients, t) => ({ coefficients, cluster: placeOfLargest(shares[t]) + 1 }));
}
