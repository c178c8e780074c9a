// A fitted model as it is saved: plain JSON, which needs nothing but itself to predict.

import { fitted } from '#inference';
import { fields, InputError, parse } from '#problems';
import { z } from 'zod';

export const MODEL_VERSION = 1;

const input = z.strictObject({
  name: z.string(),
  level: z
    .string()
    .optional()
    .describe('For a column of words: the input is 1 at this one, and otherwise 0.'),
  centre: z.number(),
  unit: z.number().positive().describe('The basis reads (value − centre)/unit.'),
});

const response = z.strictObject({
  name: z.string(),
  classes: z
    .array(fields.level)
    .length(2)
    .optional()
    .describe('For yes or no. The second counts as yes.'),
  centre: z.number(),
  unit: z.number().positive(),
  widening: z
    .number()
    .min(1)
    .describe('Of its intervals, where cross-validation found them too narrow.'),
});

export const modelFile = z
  .strictObject({
    format: z.literal('sonde-model'),
    version: z.literal(MODEL_VERSION),
    engine: z.string(),
    options: fields.engineOptions,
    rows: z.int().min(0).describe('Those that it was fitted to.'),
    inputs: z.array(input),
    levels: z
      .array(z.strictObject({ name: z.string(), levels: z.array(z.string()) }))
      .describe('All that each column of words had.'),
    responses: z.array(response).min(1),
    parts: z
      .array(fitted)
      .describe(
        'Their outputs are the responses, in order. With tasks, they are those of a new task.',
      ),
    tasks: z
      .strictObject({
        column: z.string(),
        names: z.array(z.string()),
        parts: z.array(z.array(fitted)).describe('For each of the names.'),
      })
      .optional(),
  })
  .refine(
    ({ inputs, responses, parts, tasks }) =>
      tasks?.names.length === tasks?.parts.length &&
      [parts, ...(tasks?.parts ?? [])].every(
        (own) =>
          own.flatMap(({ noise }) => noise).length === responses.length &&
          own.every(({ basis }) => basis.inputs.every((at) => at < inputs.length)),
      ),
    'its parts do not match its inputs and responses',
  )
  .meta({ id: 'Model' });

export type Model = z.infer<typeof modelFile>;
export type ModelInput = Model['inputs'][number];
export type ModelResponse = Model['responses'][number];

export function readModel(document: unknown): Model {
  const { format, version } = (document ?? {}) as { format?: unknown; version?: unknown };
  if (format !== 'sonde-model') throw InputError.at([], 'it is not a model that Sonde wrote');
  if (typeof version === 'number' && version > MODEL_VERSION)
    throw InputError.at([], `it is a model of version ${version}, which needs a newer Sonde`);
  return parse(modelFile, document);
}
