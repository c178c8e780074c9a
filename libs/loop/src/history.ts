// The entries of a history. They are stored as they are, so a field's meaning must never change.

import { definitionSchema, kspace } from '#problems';
import { z } from 'zod';
import { observation, trial } from './results.js';

export const historyEntry = z.discriminatedUnion('type', [
  z.object({ type: z.literal('created'), definition: definitionSchema }),
  z.object({
    type: z.literal('suggested'),
    basedOn: z.int().describe('The revision from which the trials were worked out.'),
    trials: z.array(trial.omit({ status: true })),
  }),
  z.object({
    type: z.literal('observed'),
    observations: z.array(observation.omit({ revision: true })),
  }),
  z.object({ type: z.literal('scanned'), scan: kspace.storedScan }),
  z.object({ type: z.literal('cancelled'), trials: z.array(z.int()) }),
]);

export type HistoryEntry = z.infer<typeof historyEntry>;

/** What a request would add to the history, if anything, and its answer once that is stored. */
export interface Change<Result> {
  readonly entry?: HistoryEntry;
  readonly result: Result;
}
