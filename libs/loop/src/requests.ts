// What can be asked of a study. The same schemas validate input and make the OpenAPI document.

import {
  factorSchema,
  fields,
  MOST_FACTORS,
  MOST_RESPONSES,
  network,
  pool,
  revisableFields,
} from '#problems';
import { z } from 'zod';

export const LARGEST_BATCH = 1000;
const MOST_ITEMS = 100_000;

export const suggestionRequest = z.strictObject({
  count: z
    .int()
    .min(1)
    .max(MOST_ITEMS)
    .default(1)
    .describe(`At most ${LARGEST_BATCH}, but for k-space.`),
  clientId: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe(
      'A client gets its pending trials back, before any new ones, until it finishes them.',
    ),
  task: fields.task
    .optional()
    .describe('That of all the new trials. It may be a new one. Default: chosen for each.'),
  fixed: fields.settings.optional().describe('Factors to hold at one value in all the new trials.'),
  replicates: z
    .boolean()
    .optional()
    .describe(
      'Whether a measured candidate may be suggested again. Default: as the definition says; always in a linear study.',
    ),
  controls: z.boolean().optional().describe("False leaves out the definition's control runs."),
});

export const leaseSeconds = z
  .number()
  .min(1)
  .max(90 * 86_400);

/** For a stored study, which has a clock. */
export const leasedSuggestionRequest = suggestionRequest.extend({
  leaseSeconds: leaseSeconds
    .optional()
    .describe(
      'A trial that is still pending after this long is cancelled, unless its lease is renewed.',
    ),
});

export const metadata = z
  .record(z.string().max(100), z.union([z.string().max(1000), z.number(), z.boolean(), z.null()]))
  .refine((given) => Object.keys(given).length <= 50, 'must have at most 50 fields')
  .describe(
    "The caller's own facts, such as a barcode, an instrument or a time. They are kept, and never fitted.",
  );

export const observationInput = z.strictObject({
  trial: z.int().min(1).optional().describe('A candidate beside it says what was really used.'),
  ...fields.candidateFields,
  ...fields.resultInput.shape,
  metadata: metadata.optional(),
});

export const observationRequest = z.strictObject({
  observations: z.array(observationInput).min(1).max(MOST_ITEMS),
  reconcile: z
    .boolean()
    .optional()
    .describe(
      'For a sheet that may have been read before: stored rows are passed over, and changed ones are corrections.',
    ),
});

export const borrowingRequest = z.strictObject({
  from: z
    .array(fields.studyName)
    .min(1)
    .max(100)
    .describe('Studies of the same kind, with the same factors or dimension.'),
});

export const itemRequest = z.strictObject({ items: pool.itemInputs.min(1) });

export const predictionRequest = z.strictObject({
  candidates: z.array(fields.candidate).max(MOST_ITEMS),
});

export const scoreRequest = predictionRequest.extend({
  afterPending: z
    .boolean()
    .optional()
    .describe('Score as if the pending trials had been measured.'),
  joint: z
    .boolean()
    .optional()
    .describe(`Also score the candidates as one block, of at most ${LARGEST_BATCH}.`),
});

export const closedStatus = z
  .enum(['cancelled', 'failed', 'infeasible'])
  .describe('A failed candidate may be suggested again; an infeasible one never is.');
export const trialUpdate = z.strictObject({ status: closedStatus });

export const retraction = z.strictObject({ reason: z.string().max(1000).optional() });
export const correction = retraction.extend({
  ...fields.candidateFields,
  ...fields.resultInput.partial().shape,
  metadata: metadata.optional().describe('Replaces all that it had.'),
});

export const revision = z.strictObject({
  goal: fields.goal.optional(),
  factors: z
    .array(factorSchema)
    .max(MOST_FACTORS)
    .optional()
    .describe('Each replaces the factor of its name.'),
  responses: z.array(fields.response).max(MOST_RESPONSES).optional().describe('Likewise.'),
  ...revisableFields,
  tasks: fields.taskFields.tasks,
  engine: z
    .enum(['default', ...fields.engineName.options])
    .optional()
    .describe('Switches to it, and keeps what still applies of the model.'),
  options: fields.engineOptions.optional(),
  model: z.record(z.string(), z.unknown()).optional().describe("Replaces the definition's whole."),
  criterion: pool.criterion.optional().describe('Of a pool.'),
  classes: z.array(fields.level).optional().describe('Of a pool: all of them.'),
  perturbations: z.array(network.perturbation).optional().describe('Of a network: all of them.'),
});

export type ClosedStatus = z.output<typeof closedStatus>;
export type Correction = z.output<typeof correction>;
export type Revision = z.output<typeof revision>;

export type SuggestionRequest = z.output<typeof suggestionRequest>;
export type ObservationInput = z.output<typeof observationInput>;
export type ObservationRequest = z.output<typeof observationRequest>;
export type PredictionRequest = z.output<typeof predictionRequest>;
export type ScoreRequest = z.output<typeof scoreRequest>;
