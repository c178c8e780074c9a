// What the service adds to the loop's own results: studies as stored things, and pages of lists.

import { historyEntry, results } from '#loop';
import { definitionSchema } from '#problems';
import { z } from 'zod';

export const pageQuery = z.strictObject({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  cursor: z
    .string()
    .regex(/^\d{1,15}$/, 'must be the `next` of an earlier page')
    .optional()
    .describe('The `next` of the previous page.'),
});

export const trialQuery = pageQuery.extend({ status: results.trialStatus.optional() });

const next = z.string().optional().describe('The cursor of the next page. Absent on the last.');

const summary = z.object({
  name: z.string(),
  kind: z.string(),
  revision: z.int(),
  createdAt: z.iso.datetime(),
});

export const study = summary.extend({
  definition: definitionSchema,
  observationCount: z.int(),
  scanCount: z.int(),
  pendingCount: z.int(),
});

const notices = z
  .array(z.string())
  .describe('What was assumed, merged or left out, for the user to check.');

export const studyFromTable = study.extend({ notices });

export const tablePreview = study.pick({ definition: true, observationCount: true }).extend({
  columns: z.array(z.string()).describe("All the table's named columns."),
  notices,
});

export const sheetReceipt = results.observationReceipt.extend({
  ended: z.array(results.trial).describe('The trials that the sheet made failed or infeasible.'),
  notices,
});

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

export type PageQuery = z.output<typeof pageQuery>;
export type TrialQuery = z.output<typeof trialQuery>;
export type StudySummary = z.infer<typeof summary>;
export type StudyView = z.infer<typeof study>;
export type StudyFromTable = z.infer<typeof studyFromTable>;
export type TablePreview = z.infer<typeof tablePreview>;
export type SheetReceipt = z.infer<typeof sheetReceipt>;
export type StudyPage = z.infer<typeof studyPage>;
export type ObservationPage = z.infer<typeof observationPage>;
export type TrialPage = z.infer<typeof trialPage>;
export type HistoryPage = z.infer<typeof historyPage>;
