// Changes to what a study already holds. Each is a new entry: the history keeps what was there before.

import {
  type Candidate,
  candidateIn,
  ConflictError,
  InputError,
  NotFoundError,
  type Problem,
  readCandidate,
  revisedInput,
} from '#problems';
import { readDefinition } from './definition.js';
import { checkFittable } from './fittable.js';
import type { Change } from './history.js';
import { type Ledger, withStatement } from './ledger.js';
import { overlaid } from './observe.js';
import { covers } from './reconcile.js';
import type { Correction, Revision } from './requests.js';
import type { Observation } from './results.js';

export function storedObservation({ observations }: Ledger, id: number): Observation {
  const observation = observations[id - 1] as Observation | undefined;
  if (!observation)
    throw NotFoundError.at(['observation'], `there is no observation ${id} in this study`);
  return observation;
}

export function correct(
  ledger: Ledger,
  id: number,
  { reason, metadata, ...given }: Correction,
): Change<Observation> {
  const before = storedObservation(ledger, id);
  if (before.retracted)
    throw ConflictError.at(
      ['observation'],
      `observation ${id} is retracted; report the result anew`,
    );
  const corrected = {
    ...overlaid(ledger, before, given),
    ...ledger.problem.readResult(given, before),
    ...(metadata && { metadata }),
  };
  const after = withStatement(before, corrected);
  const sameMetadata = JSON.stringify(before.metadata) === JSON.stringify(after.metadata);
  if (sameMetadata && covers(before, after) && covers(after, before)) return { result: before };
  checkFittable(ledger, { corrected: [after] });
  return {
    entry: { type: 'corrected', observation: before.id, ...corrected, reason },
    result: after,
  };
}

export function retract(ledger: Ledger, id: number, reason?: string): Change<Observation> {
  const before = storedObservation(ledger, id);
  return {
    entry: before.retracted ? undefined : { type: 'retracted', observation: before.id, reason },
    result: { ...before, retracted: true },
  };
}

/** Factors and responses are named, and replace their namesakes whole. Other fields replace the definition's. */
export function revise(ledger: Ledger, revision: Revision): Change<void> {
  const before = ledger.definition;
  const definition = readDefinition(revisedInput(before, revision));
  const problem = ledger.problemUnder(definition);
  checkStillReadable(ledger, problem);
  checkFittable(ledger, { problem });
  const changed = JSON.stringify(definition) !== JSON.stringify(before);
  return { entry: changed ? { type: 'revised', definition } : undefined, result: undefined };
}

/** No result may be lost, and any trial may yet get one. */
export function checkStillReadable(ledger: Ledger, problem: Problem): void {
  function check(field: string, subject: string, stored: unknown, reread: () => unknown): void {
    let cause = 'it would change its type';
    try {
      if (JSON.stringify(reread()) === JSON.stringify(stored)) return;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = error.message;
    }
    throw InputError.at([field], `${subject} would no longer fit: ${cause}`);
  }
  const field = problem.field === 'settings' ? 'factors' : `${problem.field}s`;
  const checkSettings = (subject: string, whole: Candidate): void =>
    check(field, subject, candidateIn(whole), () => readCandidate(problem, candidateIn(whole)));

  for (const observation of ledger.standing()) {
    const { id, value, sd, censored, blocks } = observation;
    const subject = `observation ${id}`;
    checkSettings(subject, observation);
    check('responses', subject, value, () => problem.readResult({ value, sd, censored }).value);
    check('blocks', subject, value, () => problem.readResult({ value, blocks }).value);
  }
  for (const trial of ledger.trials) checkSettings(`trial ${trial.id}`, trial);
}
