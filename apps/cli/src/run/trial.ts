// One trial, from its suggestion to its stored result.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Observation, Trial } from '#loop';
import { candidateIn, InputError, quote } from '#problems';
import type { Services } from '../services/index.js';
import { notify } from '../terminal.js';
import { type Instrument, measure } from './instrument.js';
import { type Ending, readingIn } from './reading.js';

/** Renewed while the instrument runs, so a trial is soon set free if this process dies. */
export const LEASE_SECONDS = 60;
/** How long a server or a database may be away. */
export const PATIENCE_SECONDS = 24 * 3600;
const SLOW_MS = 5000;

export type Outcome = { trial: number } & (
  Ending | { status: 'completed'; observation: Observation }
);

export async function runTrial(
  services: Services,
  study: string,
  trial: Trial,
  instrument: Instrument,
): Promise<Outcome> {
  const { id, settings } = trial;
  const end = async ({ status, reason }: Ending): Promise<Outcome> => {
    await patiently(() => services.trials.close(study, [id], status, reason));
    return { trial: id, status, reason };
  };
  const renewals = new AbortController();
  void keepLeased(services, study, id, renewals.signal);
  const { text, fault } = await measure(instrument, settings ?? candidateIn(trial), {
    SONDE_STUDY: study,
    SONDE_TRIAL: String(id),
    SONDE_TASK: trial.task ?? '',
  })
    .finally(() => renewals.abort())
    .catch(async (error: unknown) => {
      await services.trials.close(study, [id], 'cancelled');
      throw error;
    });

  // Should this process be ended during an outage, its log still has the result.
  const slow = setTimeout(
    () => notify([`Trial ${id} printed this, which is not stored yet: ${text.trim()}`]),
    SLOW_MS,
  );
  try {
    if (fault !== undefined) throw InputError.at([], fault);
    const reading = readingIn(text, id);
    if ('status' in reading) return await end(reading);
    const { observations } = await patiently(() =>
      services.observations.observe(study, { observations: [reading] }),
    );
    return { trial: id, status: 'completed', observation: observations[0] };
  } catch (error) {
    // The measurement has been made, so whatever it printed is kept in sight.
    if (text.trim() !== '')
      notify([`Trial ${id} printed this, which is not stored as a result: ${text.trim()}`]);
    if (error instanceof InputError && error.name === 'InputError') {
      const printed = text.trim() === '' ? '' : `; it printed ${quote(text.trim().slice(-70))}`;
      return end({ status: 'failed', reason: `${error.message.slice(0, 800)}${printed}` });
    }
    throw error;
  } finally {
    clearTimeout(slow);
  }
}

async function keepLeased(
  { leases }: Services,
  study: string,
  id: number,
  signal: AbortSignal,
): Promise<void> {
  // A lease that is lost costs nothing: a late result is still accepted.
  while (await sleep((1000 * LEASE_SECONDS) / 4, true, { signal }).catch(() => false))
    await leases.renew(study, id, LEASE_SECONDS).catch(() => {});
}

/** Waits out an outage of a local database. A client's own trials and a trial's result are safe to ask for twice. */
export async function patiently<Result>(request: () => Promise<Result>): Promise<Result> {
  for (let waited = 0; ; waited++) {
    try {
      return await request();
    } catch (error) {
      const { name, message } = error as Error;
      if (name !== 'ServiceError' || waited >= PATIENCE_SECONDS) throw error;
      if (waited % 60 === 0) notify([message]);
    }
    await sleep(1000);
  }
}
