// What a study answers.

import { fields } from '#problems';
import { z } from 'zod';

const revision = z.int().describe('The length of the history.');
const informationGain = z.number().describe('In nats.');
const warnings = z.array(z.string()).describe('What to know before relying on this answer.');

const prediction = z.object({
  mean: z.number(),
  sd: z.number().describe('Of the noise-free response.'),
  interval: z.array(z.number()).length(2).describe('The central 90% for a new measurement.'),
});

export const trialStatus = z.enum(['pending', 'completed', 'cancelled', 'failed', 'infeasible']);

export const trial = z.object({
  id: z.int(),
  ...fields.candidateFields,
  informationGain: z
    .number()
    .describe('In nats, on top of the trials that were pending before it.'),
  prediction: prediction.optional().describe('As it stood when the trial was suggested.'),
  control: z.boolean().optional().describe("Set on the definition's control runs."),
  runOrder: z
    .int()
    .optional()
    .describe("Its place in a random order of running. A batch's places are its ids, shuffled."),
  status: trialStatus,
  clientId: z.string().optional(),
});

export const observation = z.object({
  id: z.int(),
  trial: z.int().optional(),
  ...fields.candidateFields,
  ...fields.result.shape,
  revision: z.int().describe('The entry of the history that added it.'),
  retracted: z.boolean().optional(),
});

export const suggestions = z.object({ revision, trials: z.array(trial), warnings });

export const observationReceipt = z.object({
  revision,
  observations: z.array(observation),
  corrections: z
    .array(z.object({ before: observation, after: observation }))
    .describe('Stored results that were added to or, with reconcile, changed.'),
  added: z.int().describe('How many were new. A trial reported again with the same result is not.'),
});

export const scanReceipt = z.object({ revision, scanCount: z.int(), warnings });

export const posteriorReport = z.object({
  revision,
  converged: z.boolean(),
  coefficients: z.array(
    z.object({
      name: z.string(),
      mean: z.number(),
      sd: z.number(),
      mirrorOf: z
        .string()
        .optional()
        .describe('The coefficient that this one repeats, up to its sign.'),
    }),
  ),
  observationCount: z.int(),
  best: z
    .object({ observed: observation, predicted: prediction.extend(fields.candidateFields) })
    .optional()
    .describe('For the goal optimize.'),
  noise: z.number().describe('The standard deviation of a measurement, given or learned.'),
  priors: z.array(
    z.object({
      name: z.string(),
      type: z.string(),
      rate: z.number().optional(),
      sd: z.number().optional(),
      scale: z.number().optional(),
    }),
  ),
  lines: z
    .array(z.int())
    .optional()
    .describe('Of a k-space study: the measured lines. Its coefficients are at /image.'),
  logEvidence: z.number().nullable(),
  engine: z.string(),
  diagnostics: z.record(z.string(), z.union([z.number(), z.string(), z.array(z.number())])),
  warnings,
});

export const predictions = z.object({
  revision,
  predictions: z.array(prediction),
  warnings,
});

export const scores = z.object({
  revision,
  scores: z.array(z.object({ informationGain })),
  jointInformationGain: informationGain.optional(),
  warnings,
});

export type TrialStatus = z.infer<typeof trialStatus>;
export type Trial = z.infer<typeof trial>;
export type Observation = z.infer<typeof observation>;
export type Suggestions = z.infer<typeof suggestions>;
export type ObservationReceipt = z.infer<typeof observationReceipt>;
export type PosteriorReport = z.infer<typeof posteriorReport>;
export type Predictions = z.infer<typeof predictions>;
export type ScanReceipt = z.infer<typeof scanReceipt>;
export type Scores = z.infer<typeof scores>;
