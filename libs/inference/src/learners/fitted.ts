// What any engine learns from a table, as plain JSON.

import { z } from 'zod';

const numbers = z.array(z.number());
const table = z.array(numbers);

const basis = z.strictObject({
  type: z
    .enum(['linear', 'gaussian', 'additive'])
    .describe(
      'Column m is x[m]; exp(−Σ scale·(x − centre)²); or Σ gain·exp(−scale·(x − centre)²).',
    ),
  inputs: z.array(z.int().min(0)).describe('Those that it reads.'),
  hasConstant: z.boolean().describe('A first column of 1.'),
  centres: table,
  scales: table.describe('A row for each centre, or one for all.'),
  gains: numbers.optional(),
});

const parts = z.strictObject({
  basis,
  weights: table.describe('A row for each column, with an entry for each output.'),
  root: table.describe("The weights' covariance is root·rootᵀ, times the noise's."),
  noise: table.describe(
    "The outputs' noise covariance. For yes or no it is 1, and the weights give log odds.",
  ),
  isBinary: z.boolean(),
  remainder: z
    .strictObject({ amplitude: z.number().positive(), noises: numbers })
    .optional()
    .describe(
      "What a process of the basis's kernel leaves unknown, once it is measured at the centres with these noises.",
    ),
  memory: z
    .strictObject({
      inputs: table,
      pulls: table,
      weights: numbers.optional(),
      scales: numbers,
      variance: z.number().positive(),
    })
    .optional()
    .describe('The training rows, for a further kernel at each query.'),
  shapeRoot: table.optional().describe('The same as root, for the scales or the gains.'),
});

function isWhole({
  basis: { type, inputs, hasConstant, centres, scales, gains },
  weights,
  root,
  noise,
  remainder,
  memory,
  shapeRoot,
}: Fitted): boolean {
  const has = (
    rows: readonly number[][],
    height: number,
    width: number = rows.at(0)?.length ?? 0,
  ): boolean => rows.length === height && rows.every(({ length }) => length === width);
  const [size, outputs] = [
    Number(hasConstant) + (type === 'linear' ? inputs : centres).length,
    noise.length,
  ];
  const remembered = memory?.inputs.length ?? 0;
  const isShared = has(scales, 1, inputs.length);
  return [
    outputs > 0 && has(noise, outputs, outputs) && noise.every((row, v) => row[v] > 0),
    has(weights, size, outputs) && has(root, size),
    type === 'linear'
      ? !(remainder ?? memory ?? shapeRoot)
      : has(centres, centres.length, inputs.length) &&
        (isShared || (type === 'gaussian' && has(scales, centres.length, inputs.length))),
    [...scales.flat(), ...(memory?.scales ?? []), ...(remainder?.noises ?? [])].every(
      (each) => each >= 0,
    ),
    type !== 'additive' || gains?.length === inputs.length,
    !remainder ||
      (type === 'gaussian' && isShared && !hasConstant && remainder.noises.length === size),
    !shapeRoot || (isShared && has(shapeRoot, inputs.length, inputs.length)),
    !memory ||
      (has(memory.inputs, remembered, inputs.length) &&
        has(memory.pulls, remembered, outputs) &&
        memory.scales.length === inputs.length),
    !memory || (memory.weights?.length ?? remembered) === remembered,
  ].every(Boolean);
}

export const fitted = parts.refine(isWhole, 'its parts do not fit together');

export type Basis = z.infer<typeof basis>;
export type Fitted = z.infer<typeof parts>;
