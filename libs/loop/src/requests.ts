// What can be asked of a study. The same schemas validate input and make the OpenAPI document.

import { fields } from '#problems';
import { z } from 'zod';

export const LARGEST_BATCH = 1000;
const MOST_ITEMS = 100_000;

export const suggestionRequest = z.strictObject({
  count: z.int().min(1).max(LARGEST_BATCH).default(1),
  clientId: z
    .string()
    .min(1)
    .max(200)
    .optional()
    .describe(
      'A client gets its pending trials back, before any new ones, until it finishes them.',
    ),
  replicates: z
    .boolean()
    .optional()
    .describe(
      'Whether a measured candidate may be suggested again. Default: only in a linear study.',
    ),
});

const observationInput = z.strictObject({
  trial: z
    .int()
    .min(1)
    .optional()
    .describe('Settings or a row beside it say what was really used.'),
  ...fields.candidateFields,
  value: fields.valueInput,
});

export const observationRequest = z.strictObject({
  observations: z.array(observationInput).min(1).max(MOST_ITEMS),
});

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

export const trialUpdate = z.strictObject({ status: z.enum(['cancelled']) });

export type SuggestionRequest = z.output<typeof suggestionRequest>;
export type ObservationInput = z.output<typeof observationInput>;
export type ObservationRequest = z.output<typeof observationRequest>;
export type PredictionRequest = z.output<typeof predictionRequest>;
export type ScoreRequest = z.output<typeof scoreRequest>;
