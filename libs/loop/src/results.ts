// What a study answers.

import { fields, kspace, network, pool } from '#problems';
import { z } from 'zod';
import { metadata } from './requests.js';

const revision = z.int().describe('The length of the history.');
const informationGain = z.number().describe('In nats.');
const warnings = z.array(z.string()).describe('What to know before relying on this answer.');

const interval = z.array(z.number()).length(2);

const responsePrediction = z.object({
  mean: z.number().describe('For a yes/no response, the probability of yes.'),
  sd: z.number().describe('Of the noise-free response.'),
  interval: interval.describe(
    'The central 90% for a new measurement, or for the probability of yes.',
  ),
});

const prediction = responsePrediction
  .extend({
    class: fields.level
      .optional()
      .describe('Of named classes: the likeliest. With more than two, `mean` is its probability.'),
    probabilities: z
      .array(z.number())
      .optional()
      .describe('Of each class, in the order of the definition.'),
    responses: z
      .record(z.string(), responsePrediction)
      .optional()
      .describe("Each of several responses, by name. The other fields are the first one's."),
  })
  .meta({ id: 'Prediction' });

const price = {
  cost: z.number().optional(),
  gainPerCost: z.number().optional().describe('Where the definition gives costs.'),
};

const lesson = z.object({
  effect: z.string(),
  response: z.string().optional().describe('Where there are several.'),
  share: z
    .number()
    .describe("The fraction of the effect's variance that this run alone would remove."),
});

export const trialStatus = z.enum(['pending', 'completed', 'cancelled', 'failed', 'infeasible']);

export const studyState = z
  .enum(['active', 'paused', 'archived'])
  .describe(
    'A paused study takes results, but makes no suggestions. An archived one takes no changes.',
  );

export const trial = z
  .object({
    id: z.int(),
    ...fields.candidateFields,
    informationGain: z
      .number()
      .describe('In nats, on top of the trials that were pending before it.'),
    ...price,
    teaches: z.array(lesson).optional().describe('The effects that it tells most about.'),
    prediction: prediction.optional().describe('As it stood when the trial was suggested.'),
    control: z.boolean().optional().describe("Set on the definition's control runs."),
    runOrder: z
      .int()
      .optional()
      .describe("Its place in a random order of running. A batch's places are its ids, shuffled."),
    status: trialStatus,
    clientId: z.string().optional(),
    leaseExpiresAt: z.iso
      .datetime()
      .optional()
      .describe('If it is still pending then, it is cancelled.'),
  })
  .meta({ id: 'Trial' });

export const observation = z
  .object({
    id: z.int(),
    trial: z.int().optional(),
    ...fields.candidateFields,
    ...fields.result.shape,
    metadata: metadata.optional(),
    borrowed: z
      .object({ study: z.string(), observation: z.int() })
      .optional()
      .describe('Where it was copied from.'),
    revision: z.int().describe('The entry of the history that added it.'),
    retracted: z.boolean().optional(),
  })
  .meta({ id: 'Observation' });

export const suggestions = z.object({ revision, trials: z.array(trial), warnings });

export const observationReceipt = z.object({
  revision,
  observations: z.array(observation),
  corrections: z
    .array(z.object({ before: observation, after: observation }))
    .describe('Stored results that were added to or, with reconcile, changed.'),
  added: z.int().describe('How many were new. A trial reported again with the same result is not.'),
  warnings: z.array(z.string()).optional().describe('What was stored, but may be a slip.'),
});

export const borrowingReceipt = z.object({
  revision,
  added: z.int().describe('The results that were copied. None is copied twice.'),
  tasks: z.array(z.string()).describe('Theirs.'),
});

export const scanReceipt = z.object({ revision, scanCount: z.int(), warnings });

export const itemReceipt = z.object({
  revision,
  added: z.int(),
  labelled: z.int().describe('Those of them that came with a label.'),
  itemCount: z.int(),
});

const estimate = z
  .object({
    name: z.string(),
    mean: z.number(),
    sd: z.number(),
    interval: interval.describe('The central 90%.'),
    inclusion: z
      .number()
      .optional()
      .describe(
        'The probability that it is not zero, under an engine that allows for that. Over several tasks, the mean.',
      ),
    mirrorOf: z
      .string()
      .optional()
      .describe('The coefficient that this one repeats, up to its sign.'),
  })
  .meta({ id: 'Estimate' });

const heldOutResult = z.object({
  observation: z.int(),
  value: z.number(),
  expected: z.number(),
  interval,
});

const rivals = z
  .array(z.object({ effects: z.array(z.string()), probability: z.number() }))
  .optional()
  .describe('The likeliest sets of effects, were all others zero.');

const taskReport = z
  .object({
    name: z.string().optional().describe('Absent for the results that name no task.'),
    observationCount: z.int(),
    isOpen: z.boolean().describe('Whether suggestions may choose it.'),
    cluster: z.int().optional().describe('From 1. Tasks in one cluster have like effects.'),
    clusterProbability: z.number().optional(),
    coefficients: z.array(estimate).describe('Where there are very many, the largest.'),
    rivals,
  })
  .meta({ id: 'TaskReport' });

const responseReport = z
  .object({
    converged: z.boolean(),
    coefficients: z.array(estimate).describe('With tasks, their average over the open ones.'),
    tasks: z.array(taskReport).optional(),
    rivals,
    unlistedCount: z
      .int()
      .optional()
      .describe('Coefficients that are modelled, but too many to list.'),
    scale: z
      .enum(['log', 'probit', 'logit'])
      .optional()
      .describe("What the effects and the noise are measured in, if not the response's own units."),
    noise: z.number().describe('The standard deviation of a measurement, given or learned.'),
    blocks: z.array(estimate).optional().describe("Each block's offset."),
    importance: z
      .array(z.object({ factor: z.string(), share: z.number() }))
      .optional()
      .describe(
        'The share of the predicted variation in which each factor has a part. Largest first.',
      ),
    leaveOneOut: z
      .object({
        rmse: z.number().optional(),
        explained: z.number().optional().describe('1 − the mean squared error over the variance.'),
        coverage: z.number().optional().describe('The share of results inside their 90% interval.'),
        accuracy: z.number().optional().describe('For a yes/no response.'),
        predictions: z
          .array(heldOutResult)
          .describe('Of up to 500 results, spread evenly over them. A yes counts as 1.'),
      })
      .optional()
      .describe('How well each setting is predicted from all the others.'),
    surprises: z
      .array(heldOutResult)
      .optional()
      .describe(
        'Results that the others make very unlikely. They still count, until corrected or retracted.',
      ),
    priors: z.array(
      z.object({
        name: z.string(),
        type: z.string(),
        rate: z.number().optional(),
        sd: z.number().optional(),
        scale: z.number().optional(),
      }),
    ),
    logEvidence: z.number().nullable(),
    diagnostics: z.record(z.string(), z.union([z.number(), z.string(), z.array(z.number())])),
  })
  .meta({ id: 'ResponseReport' });

const predictedCandidate = prediction.extend(fields.candidateFields);

export const posteriorReport = responseReport.extend({
  revision,
  observationCount: z.int(),
  responses: z
    .record(z.string(), responseReport)
    .optional()
    .describe("Each of several responses, by name. The like fields beside it are the first one's."),
  best: z
    .object({ observed: observation.optional(), predicted: predictedCandidate })
    .optional()
    .describe('For the goal optimize.'),
  front: z
    .object({ observed: z.array(observation), predicted: z.array(predictedCandidate) })
    .optional()
    .describe('In place of `best`, for several responses without weights: the Pareto front.'),
  advice: z
    .object({
      worthwhile: z.boolean().describe('Whether further runs are worth making.'),
      reason: z.string(),
      informationGain: informationGain.optional().describe('Of the next run, in nats.'),
    })
    .optional(),
  classes: z
    .array(z.object({ class: fields.level, count: z.int() }))
    .optional()
    .describe('Of a pool: how many labels each class has.'),
  calibration: pool.calibration
    .optional()
    .describe('Of its labels, each predicted from the others.'),
  edges: z
    .array(network.edge)
    .optional()
    .describe('Of a network: up to 10,000, the likeliest first.'),
  lines: z
    .array(z.int())
    .optional()
    .describe('Of a k-space study: the measured lines. Its coefficients are at /image.'),
  shots: z.array(z.int()).optional().describe('The same, for any other trajectory.'),
  engine: z.string(),
  warnings,
});

export const predictions = z.object({
  revision,
  predictions: z.array(prediction),
  warnings,
});

export const scores = z.object({
  revision,
  scores: z.array(z.object({ informationGain, ...price })),
  jointInformationGain: informationGain.optional(),
  warnings,
});

export const comparison = kspace.maskReview.extend({
  revision,
  scanCount: z.int().describe('The scans that were judged on.'),
  heldOut: z
    .boolean()
    .describe('If false, they are those that the plan was made from, which flatters it.'),
});

const plotted = z.object({
  number: z.int().describe('Its place among the results that are not retracted.'),
  observation: z.int(),
  value: z.number().describe('A yes counts as 1.'),
});

export const progress = z.object({
  revision,
  observationCount: z.int(),
  responses: z.array(
    z.object({
      name: z.string(),
      results: z.array(plotted).describe('Up to 1,000, spread evenly over the study.'),
      records: z
        .array(plotted)
        .describe(
          'The acceptable results that were the best so far. Up to 1,000, and always the last.',
        ),
    }),
  ),
  batches: z
    .array(z.object({ observationCount: z.int(), informationGain }))
    .describe(
      "Up to 1,000: the gain of each batch's first choice, and how many results there were then.",
    ),
});

export type StudyState = z.infer<typeof studyState>;
export type TrialStatus = z.infer<typeof trialStatus>;
export type Trial = z.infer<typeof trial>;
export type Observation = z.infer<typeof observation>;
export type Suggestions = z.infer<typeof suggestions>;
export type ObservationReceipt = z.infer<typeof observationReceipt>;
export type PosteriorReport = z.infer<typeof posteriorReport>;
export type ResponseReport = z.infer<typeof responseReport>;
export type Prediction = z.infer<typeof prediction>;
export type Lesson = z.infer<typeof lesson>;
export type Predictions = z.infer<typeof predictions>;
export type BorrowingReceipt = z.infer<typeof borrowingReceipt>;
export type ScanReceipt = z.infer<typeof scanReceipt>;
export type ItemReceipt = z.infer<typeof itemReceipt>;
export type Comparison = z.infer<typeof comparison>;
export type StudyProgress = z.infer<typeof progress>;
export type Scores = z.infer<typeof scores>;
