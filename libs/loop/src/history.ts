// The entries of a history. They are stored as they are, so a field's meaning must never change.

import { definitionSchema, kspace, pool } from '#problems';
import { z } from 'zod';
import { closedStatus, retraction } from './requests.js';
import { observation, studyState, trial } from './results.js';

const storedObservation = observation.omit({ revision: true, retracted: true });

export const historyEntry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('created'), definition: definitionSchema }),
  z.object({
    type: z.literal('suggested'),
    basedOn: z.int().describe('The revision from which the trials were worked out.'),
    trials: z.array(trial.omit({ status: true, leaseExpiresAt: true })),
  }),
  z.object({
    type: z.literal('observed'),
    observations: z.array(storedObservation),
    corrections: z
      .array(storedObservation)
      .optional()
      .describe('Earlier observations, as the same sheet now has them.'),
  }),
  z.object({ type: z.literal('listed'), items: pool.itemBatch }),
  z.object({ type: z.literal('scanned'), scan: kspace.storedScan }),
  z.object({
    type: z.literal('closed'),
    trials: z.array(z.int()),
    status: closedStatus,
    ...retraction.shape,
  }),
  storedObservation
    .omit({ id: true, trial: true })
    .extend({ type: z.literal('corrected'), observation: z.int(), ...retraction.shape }),
  z.object({ type: z.literal('retracted'), observation: z.int(), ...retraction.shape }),
  z.object({ type: z.literal('revised'), definition: definitionSchema }),
  z.object({ type: z.literal('marked'), state: studyState }),
]);

export type HistoryEntry = z.infer<typeof historyEntry>;

/** What a request would add to the history, if anything, and its answer once that is stored. */
export interface Change<Result> {
  readonly entry?: HistoryEntry;
  readonly result: Result;
}
