// An engine as it applies to a table: inputs in standard units, and one or more outputs. Whatever the engine, its result has one
// form, which is plain JSON.

import { evenlySpread, type Matrix, type Random } from '#numerics';
import { z } from 'zod';
import type { Refusal, Rival } from '../engine.js';
import type { Tasks } from '../model.js';
import type { Targets } from '../relevance/solution.js';

const numbers = z.array(z.number());
const table = z.array(numbers);

export const basis = z.strictObject({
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

export interface Examples {
  readonly inputs: Matrix;
  readonly targets: Targets;
  /** Only for an engine that shares between tasks. */
  readonly tasks?: Tasks;
}

export interface Learned {
  readonly fitted: Fitted;
  readonly converged: boolean;
  readonly logEvidence: number | null;
  /** |z| of each input, for a model that selects among them. */
  readonly scores?: number[];
  /** The probability that each input has a weight. */
  readonly inclusion?: number[];
  /** Their supports number the inputs. */
  readonly rivals?: readonly Rival[];
  /** For each of the tasks. `fitted` is then that of a new one. */
  readonly byTask?: readonly Fitted[];
}

export interface TableShape {
  readonly rows: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly isBinary: boolean;
  readonly hasTasks?: boolean;
  readonly isStudy?: boolean;
}

export interface Learner<Schema extends z.ZodObject = z.ZodObject> {
  readonly summary: string;
  readonly options: Schema;
  readonly isLinear?: boolean;
  /** Whether it fits several outputs together. */
  readonly sharesBasis?: boolean;
  readonly sharesTasks?: boolean;
  /** Why it cannot drive a study, if it cannot. */
  readonly cannotDesign?: string;
  /** Whether it is compared without being asked for. */
  isWorthTrying(task: TableShape): boolean;
  /** Why it cannot be used, with the option at fault. */
  refusal(task: TableShape, options: z.output<Schema>): Refusal | undefined;
  learn(examples: Examples, options: z.output<Schema>, random: Random): Learned;
}

export function rowLimit(most: number, { rows }: TableShape): { reason: string } | undefined {
  return rows > most ? { reason: `it takes at most ${most} rows` } : undefined;
}

export function subsetOf({ inputs, targets }: Examples, most: number): Examples {
  const kept = evenlySpread(inputs.rows, most);
  return {
    inputs: inputs.rowsAt(kept),
    targets: { ...targets, values: targets.values.rowsAt(kept) },
  };
}
