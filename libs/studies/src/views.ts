// What the service adds to the loop's own results: studies as stored things, and pages of lists.

import { planFile, sheetOptions, tableStudyOptions } from '#formats';
import { historyEntry, models, requests, results } from '#loop';
import { definitionSchema, fields, kspace } from '#problems';
import { z } from 'zod';

export const JOB_ID = /^job_[\da-f]{28}$/;

export const pageQuery = z.strictObject({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, 'must be the `next` of an earlier page')
    .optional()
    .describe('The `next` of the previous page.'),
});

export const observationQuery = pageQuery.extend({
  order: z.enum(['oldest', 'newest']).optional().describe('Which come first. Default: oldest.'),
});

export const trialQuery = pageQuery.extend({ status: results.trialStatus.optional() });

export const studyQuery = pageQuery.extend({
  state: results.studyState.optional().describe('Default: all but the archived.'),
});

const jobStatus = z.enum(['queued', 'running', 'succeeded', 'failed', 'cancelled']);

export const jobQuery = pageQuery.extend({
  cursor: z.string().regex(JOB_ID, 'must be the `next` of an earlier page').optional(),
  status: jobStatus.optional(),
});

export const leaseRequest = z.strictObject({
  seconds: requests.leaseSeconds.describe('From now.'),
});
export const stateRequest = z.strictObject({ state: results.studyState });

export const trialEnding = requests.trialUpdate.extend(requests.retraction.shape);
export const trialEndings = trialEnding.extend({
  trials: z.array(z.int().min(1)).min(1).max(100_000),
});

export const sheetQuery = sheetOptions.extend({
  metadata: z
    .union([z.string().transform((text) => [text]), z.array(z.string())])
    .optional()
    .describe('As `KEY=TEXT`, to keep with each new result. May be repeated.'),
});

export const tablePreviewQuery = tableStudyOptions.extend({
  withObservations: z.stringbool().optional().describe('Also give the results that it holds.'),
});

export const roles = ['read', 'write', 'admin'] as const;

export const keyRequest = z.strictObject({
  name: fields.label,
  role: z.enum(roles),
  studies: z.array(fields.studyName).min(1).optional(),
});

const next = z.string().optional().describe('The cursor of the next page. Absent on the last.');

const summary = z.object({
  name: z.string(),
  kind: z.string(),
  state: results.studyState,
  revision: z.int(),
  createdAt: z.iso.datetime(),
});

export const study = summary
  .extend({
    definition: definitionSchema,
    observationCount: z.int().describe('Without the retracted ones.'),
    retractedCount: z.int(),
    scanCount: z.int(),
    heldOutScanCount: z.int().describe('Those of the scans that are only judged on.'),
    itemCount: z.int().optional().describe('Of a pool.'),
    pendingCount: z.int(),
    tasks: z.array(z.string()).optional().describe('The named ones, if it has any.'),
    taskColumn: z.string().optional().describe('Their heading in a table.'),
    borrowedCount: z
      .int()
      .optional()
      .describe('Those of the observations that are copies from other studies.'),
  })
  .meta({ id: 'Study' });

const notices = z
  .array(z.string())
  .describe('What was assumed, merged or left out, for the user to check.');

export const studyFromTable = study.extend({ notices });

export const tablePreview = study.pick({ definition: true, observationCount: true }).extend({
  columns: z.array(z.string()).describe("All the table's named columns."),
  observations: z.array(requests.observationInput).optional(),
  notices,
});

export const excerpt = z.object({
  header: z.array(z.string()).describe('A column without a name has an empty one.'),
  rows: z.array(z.object({ number: z.int(), cells: z.array(z.string()) })),
  rowCount: z.int(),
  worksheets: z
    .array(z.string())
    .optional()
    .describe('The one that was read, and then the others.'),
});

export const scanPreview = z.object({
  shape: z.array(z.int()).length(2).describe("As a study's definition has it."),
  coils: z.int(),
  phaseAxis: z.int(),
  format: z.string(),
  image: kspace.shades,
  notices,
});

export const scanList = z.object({
  scans: z.array(
    kspace.storedScan
      .pick({
        domain: true,
        coils: true,
        phaseAxis: true,
        format: true,
        axes: true,
        fileShape: true,
      })
      .extend({ heldOut: z.boolean(), image: kspace.shades }),
  ),
});

export const trajectoryOutline = z.object({
  noun: z.string().describe('What one shot is called.'),
  count: z.int().describe('Shots are numbered from 0 to this, less one.'),
  allowed: z.int().describe('Those of them that may be chosen.'),
  samples: z.int().describe('In each, for each coil.'),
  full: z.int().describe('The shots of a fully sampled scan.'),
  warnings: z.array(z.string()),
  mask: kspace.shades.describe(
    'The cells of the Cartesian grid that the given shots pass through.',
  ),
});

export const plan = planFile.extend({
  acceleration: z.number(),
  criterion: z.string(),
  seed: z.int(),
});

export const access = z.object({
  role: z.enum(roles).describe('Where no keys are in use, admin.'),
  name: z.string().optional().describe('Of the key.'),
  studies: z.array(z.string()).optional().describe('Those that the key is limited to.'),
});

export const sheetReceipt = results.observationReceipt.extend({
  ended: z.array(results.trial).describe('The trials that the sheet made failed or infeasible.'),
  notices,
});

export const sheetPreview = sheetReceipt.extend({
  hasTrials: z.boolean().describe('Whether it has a column of trials.'),
  unread: z
    .object({ columns: z.array(z.string()), worksheets: z.array(z.string()) })
    .describe('What else the file holds, which would not be stored.'),
});

export const itemFileReceipt = results.itemReceipt.extend({ notices });

export const item = z.object({
  id: fields.itemId,
  note: z.string().optional(),
  features: z
    .array(z.object({ name: z.string(), value: z.number() }))
    .describe('Those that are not zero.'),
  unlistedCount: z.int().describe('Further features, past the first 200.'),
});

export const fitReport = models.fitReport.extend({ notices });
export const tableEngines = models.engineComparison.extend({ notices });
export const studyEngines = models.engineComparison.extend({
  current: z.string().describe('The engine in use, or `default`.'),
});

export const modelPredictionRequest = z.strictObject({
  model: models.modelFile,
  rows: z
    .array(z.record(z.string(), fields.level))
    .min(1)
    .max(100_000)
    .describe("Each has the model's inputs, by name."),
  inputSds: z
    .record(z.string(), z.number().min(0))
    .optional()
    .describe('For inputs that will not be set exactly.'),
});

export const modelPredictions = results.predictions.omit({ revision: true });

export const deletion = z.object({ deleted: z.string(), revision: z.int() });

export const job = z
  .object({
    id: z.string(),
    study: z.string(),
    type: z.string().describe("The last part of its request's path, such as `suggestions`."),
    status: jobStatus,
    attempts: z.int(),
    timeBudget: z.number().describe('In seconds, for each attempt.'),
    createdAt: z.iso.datetime(),
    startedAt: z.iso.datetime().optional(),
    finishedAt: z.iso.datetime().optional(),
    progress: z
      .object({
        stage: z.string(),
        done: z.int(),
        total: z.int(),
        shots: z.array(z.int()).optional(),
      })
      .optional(),
    result: z
      .unknown()
      .optional()
      .describe('Once it has succeeded: what its request would have answered.'),
    error: z
      .object({ status: z.int(), detail: z.string() })
      .optional()
      .describe('Once it has failed.'),
  })
  .meta({ id: 'Job' });

export const jobPage = z.object({ jobs: z.array(job), next });
export const studyPage = z.object({ studies: z.array(summary), next });
export const observationPage = z.object({ observations: z.array(results.observation), next });
export const trialPage = z.object({ trials: z.array(results.trial), next });
export const historyPage = z.object({
  history: z.array(
    z.union(
      historyEntry.options.map((entry) =>
        entry.extend({ revision: z.int(), at: z.iso.datetime() }),
      ),
    ),
  ),
  next,
});

const numbers = z.array(z.int()).optional();

export const outlinePage = z.object({
  history: z.array(
    z.object({
      revision: z.int(),
      at: z.iso.datetime(),
      type: z.enum(historyEntry.options.map(({ shape }) => shape.type.value)),
      trials: numbers,
      observations: numbers.describe('Those added, or retracted.'),
      corrections: numbers.describe('The observations that were corrected.'),
      status: results.trialStatus.optional(),
      state: results.studyState.optional(),
      reason: z.string().optional(),
      engine: z.string().optional().describe('That which a revised definition names.'),
    }),
  ),
  next,
});

export type Access = z.infer<typeof access>;
export type OutlinePage = z.infer<typeof outlinePage>;
export type ObservationQuery = z.output<typeof observationQuery>;
export type PlanView = z.infer<typeof plan>;
export type TrajectoryView = z.infer<typeof trajectoryOutline>;
export type ScanList = z.infer<typeof scanList>;
export type ScanPreview = z.infer<typeof scanPreview>;
export type TablePreviewQuery = z.output<typeof tablePreviewQuery>;
export type PageQuery = z.output<typeof pageQuery>;
export type TrialQuery = z.output<typeof trialQuery>;
export type StudyQuery = z.output<typeof studyQuery>;
export type JobQuery = z.output<typeof jobQuery>;
export type SheetQuery = z.output<typeof sheetQuery>;
export type TrialRequest = z.output<typeof requests.leasedSuggestionRequest>;
export type TrialEnding = z.output<typeof trialEnding>;
export type KeyRequest = z.output<typeof keyRequest>;
export type KeyView = KeyRequest & { id: string; createdAt: string; revokedAt?: string };
export type Role = KeyRequest['role'];
export type JobView = z.infer<typeof job>;
export type JobStatus = JobView['status'];
export type JobPage = z.infer<typeof jobPage>;
export type ItemFileReceipt = z.infer<typeof itemFileReceipt>;
export type StudyEngines = z.infer<typeof studyEngines>;
export type ModelPredictionRequest = z.output<typeof modelPredictionRequest>;
export type Deletion = z.infer<typeof deletion>;
export type SheetPreview = z.infer<typeof sheetPreview>;
export type StudySummary = z.infer<typeof summary>;
export type StudyView = z.infer<typeof study>;
export type StudyFromTable = z.infer<typeof studyFromTable>;
export type TablePreview = z.infer<typeof tablePreview>;
export type SheetReceipt = z.infer<typeof sheetReceipt>;
export type StudyPage = z.infer<typeof studyPage>;
export type ObservationPage = z.infer<typeof observationPage>;
export type TrialPage = z.infer<typeof trialPage>;
export type HistoryPage = z.infer<typeof historyPage>;
