// An error loses its class on its way between threads, so a refusal of the input crosses as data.

import { FormatError, TableError } from '#formats';
import { type Fault, InputError } from '#problems';

export type Outcome =
  { output: unknown } | { faults: readonly Fault[]; notices?: readonly string[] };

export async function outcomeOf(routine: () => unknown): Promise<Outcome> {
  try {
    return { output: await routine() };
  } catch (error) {
    if (error instanceof FormatError) return { faults: [{ path: [], message: error.message }] };
    if (!(error instanceof InputError)) throw error;
    return {
      faults: error.faults,
      notices: error instanceof TableError ? error.notices : undefined,
    };
  }
}

export function outputOf(outcome: Outcome): unknown {
  if ('output' in outcome) return outcome.output;
  throw outcome.notices
    ? new TableError(outcome.faults, outcome.notices)
    : new InputError(outcome.faults);
}
