// Checking a history that comes from outside, before it is believed.

import {
  candidateIn,
  InputError,
  keyOf,
  kspace,
  parse,
  pool,
  readCandidate,
  type Candidate,
  type Result,
} from '#problems';
import { checkStillReadable } from './amend.js';
import { checkFittable } from './fittable.js';
import { type HistoryEntry, historyEntry } from './history.js';
import { Ledger } from './ledger.js';

/** Replays a history, and throws an InputError at the first entry that Sonde could not have written. */
export function audited(inputs: readonly unknown[]): { ledger: Ledger; entries: HistoryEntry[] } {
  let ledger: Ledger | undefined;
  const entries = inputs.map((input, index) => {
    try {
      const entry = parse(historyEntry, input);
      if (ledger) {
        checkEntry(ledger, entry);
        ledger.apply(entry);
      } else if (entry.type === 'created') ledger = new Ledger(entry.definition);
      else refuse('the first entry must be the definition');
      return entry;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw InputError.at([], `revision ${index + 1} is damaged: ${error.message}`);
    }
  });
  if (!ledger) refuse('the history is empty');
  checkFittable(ledger);
  return { ledger, entries };
}

function refuse(cause: string): never {
  throw InputError.at([], cause);
}

function checkEntry(ledger: Ledger, entry: HistoryEntry): void {
  const { problem, trials, observations, definition } = ledger;
  function checkNumber(what: string, id: number, least: number, most: number = least): void {
    if (id < least || id > most) refuse(`${what} ${id} is out of place`);
  }
  function checkCandidate(whole: Candidate): void {
    const stored = candidateIn(whole);
    if (keyOf(readCandidate(problem, stored)) !== keyOf(stored))
      refuse('its settings are not as the definition has them');
  }
  function checkStatement(statement: Candidate & Result): void {
    checkCandidate(statement);
    if (JSON.stringify(problem.readResult(statement).value) !== JSON.stringify(statement.value))
      refuse('its value is not as the definition has it');
  }

  switch (entry.type) {
    case 'suggested':
      entry.trials.forEach((trial, i) => {
        checkNumber('trial', trial.id, trials.length + i + 1);
        checkCandidate(trial);
      });
      break;
    case 'observed':
      entry.observations.forEach(({ id }, i) =>
        checkNumber('observation', id, observations.length + i + 1),
      );
      entry.corrections?.forEach(({ id }) =>
        checkNumber('observation', id, 1, observations.length),
      );
      [...entry.observations, ...(entry.corrections ?? [])].forEach((observation) => {
        if (observation.trial !== undefined)
          checkNumber('trial', observation.trial, 1, trials.length);
        checkStatement(observation);
      });
      break;
    case 'listed':
      if (!problem.items) refuse('only a pool study takes items');
      pool.checkBatch(entry.items);
      problem.items.pool.check([entry.items]);
      break;
    case 'scanned':
      if (!('shape' in definition)) refuse('only a kspace study takes scans');
      kspace.checkStoredScan(definition, entry.scan);
      break;
    case 'closed':
      entry.trials.forEach((id) => checkNumber('trial', id, 1, trials.length));
      break;
    case 'corrected':
      checkStatement(entry);
      checkNumber('observation', entry.observation, 1, observations.length);
      break;
    case 'retracted':
      checkNumber('observation', entry.observation, 1, observations.length);
      if (observations[entry.observation - 1].retracted)
        refuse(`observation ${entry.observation} is already retracted`);
      break;
    case 'revised':
      if (entry.definition.kind !== definition.kind) refuse('a revision cannot change the kind');
      checkStillReadable(ledger, ledger.problemUnder(entry.definition));
      break;
    case 'marked':
      break;
    case 'created':
      refuse('a history has only one definition of its own');
  }
}
