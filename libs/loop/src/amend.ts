// Changes to what a study already holds. Each is a new entry: the history keeps what was there before.

import {
  ConflictError,
  InputError,
  NotFoundError,
  problemOf,
  quote,
  readCandidate,
} from '#problems';
import { readDefinition } from './definition.js';
import type { Change } from './history.js';
import type { Ledger } from './ledger.js';
import { overlaid } from './observe.js';
import type { Correction, Revision } from './requests.js';
import type { Observation } from './results.js';

function storedObservation({ observations }: Ledger, id: number): Observation {
  const observation = observations[id - 1] as Observation | undefined;
  if (!observation)
    throw NotFoundError.at(['observation'], `there is no observation ${id} in this study`);
  return observation;
}

export function correct(
  ledger: Ledger,
  id: number,
  { value, reason, ...given }: Correction,
): Change<Observation> {
  const before = storedObservation(ledger, id);
  if (before.retracted)
    throw ConflictError.at(
      ['observation'],
      `observation ${id} is retracted; report the result anew`,
    );
  const corrected = {
    ...overlaid(ledger, before, given),
    value: value === undefined ? before.value : ledger.problem.readValue(value),
  };
  const after = { ...before, ...corrected };
  if (JSON.stringify(after) === JSON.stringify(before)) return { result: before };
  return { entry: { type: 'corrected', observation: id, ...corrected, reason }, result: after };
}

export function retract(ledger: Ledger, id: number, reason?: string): Change<Observation> {
  const before = storedObservation(ledger, id);
  return {
    entry: before.retracted ? undefined : { type: 'retracted', observation: id, reason },
    result: { ...before, retracted: true },
  };
}

/** Factors and the response are named, and replace their namesakes whole. */
export function revise(
  ledger: Ledger,
  { goal, factors = [], responses = [] }: Revision,
): Change<void> {
  const before = ledger.definition;
  if (!('factors' in before))
    throw InputError.at([], `a ${before.kind} study has no goal or factors to change`);

  function replaced<Item extends { name: string }>(
    field: string,
    items: readonly Item[],
    changes: readonly Item[],
  ): Item[] {
    const stray = changes.findIndex((change) => !items.some(({ name }) => name === change.name));
    if (stray >= 0)
      throw InputError.at(
        [field, stray, 'name'],
        `${quote(changes[stray].name)} is not among the study's ${field}`,
      );
    return items.map((item) => changes.findLast(({ name }) => name === item.name) ?? item);
  }

  const definition = readDefinition({
    ...before,
    goal: goal ?? before.goal,
    factors: replaced('factors', before.factors, factors),
    responses: replaced('responses', before.responses, responses),
  });
  checkStillReadable(ledger, problemOf(definition));
  const changed = JSON.stringify(definition) !== JSON.stringify(before);
  return { entry: changed ? { type: 'revised', definition } : undefined, result: undefined };
}

/** No result may be lost, and any trial may yet get one. */
function checkStillReadable(
  { observations, trials }: Ledger,
  problem: ReturnType<typeof problemOf>,
): void {
  for (const [noun, items] of [
    ['observation', observations.filter(({ retracted }) => !retracted)],
    ['trial', trials],
  ] as const) {
    for (const { id, settings } of items) {
      let cause = 'it would change between a number and a category';
      try {
        if (
          JSON.stringify(readCandidate(problem, { settings }).settings) === JSON.stringify(settings)
        )
          continue;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        cause = error.message;
      }
      throw InputError.at(['factors'], `${noun} ${id} would no longer fit: ${cause}`);
    }
  }
}
