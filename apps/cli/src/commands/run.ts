import { randomUUID } from 'node:crypto';
import type { StudyOptions } from '../options.js';
import { stopInstruments } from '../run/instrument.js';
import {
  LEASE_SECONDS,
  type Outcome,
  PATIENCE_SECONDS,
  patiently,
  runTrial,
} from '../run/trial.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print, printable } from '../terminal.js';

/** So many in a row point to the instrument, not to the settings. */
const MOST_FAILURES = 3;

interface RunOptions extends StudyOptions {
  readonly count: number;
  readonly parallel: number;
  readonly timeout: number;
  readonly task?: string;
  readonly clientId?: string;
}

export async function run(name: string, command: string[], options: RunOptions): Promise<void> {
  const { count, parallel, timeout, clientId = `run-${randomUUID()}` } = options;
  // A wrong name or address is told at once. Only then is an outage waited for.
  if (options.url !== undefined)
    await withStoredStudies(options, ({ studies }) => studies.get(name));
  const outcomes: Outcome[] = [];
  let [left, failures] = [count, 0];
  let error: unknown;

  function interrupt(): void {
    left = 0;
    notify(['Finishing the trials under way. Interrupt again to end them.']);
    for (const signal of ['SIGINT', 'SIGTERM']) {
      process.off(signal, interrupt).once(signal, () => {
        stopInstruments();
        process.exit(1);
      });
    }
  }
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);

  await withStoredStudies({ ...options, retrySeconds: PATIENCE_SECONDS }, async (services) => {
    async function work(slot: number): Promise<void> {
      const request = {
        count: 1,
        controls: false,
        task: options.task,
        clientId: `${clientId}/${slot + 1}`,
        leaseSeconds: LEASE_SECONDS,
      };
      while (left-- > 0) {
        const { trials, warnings } = await patiently(() => services.trials.suggest(name, request));
        if (trials.length === 0) {
          notify(warnings);
          return;
        }
        const outcome = await runTrial(services, name, trials[0], {
          command,
          timeoutSeconds: timeout,
        });
        outcomes.push(outcome);
        console.error(printable(lineOf(outcome)));
        failures = outcome.status === 'failed' ? failures + 1 : 0;
        if (failures >= MOST_FAILURES)
          throw new Error(`${MOST_FAILURES} trials in a row have failed, so no more were started.`);
      }
    }
    const slots = Array.from({ length: parallel }, (_, slot) =>
      work(slot).catch((caught: unknown) => {
        error ??= caught;
        left = 0;
      }),
    );
    await Promise.all(slots);
  });

  const completed = outcomes.filter(({ status }) => status === 'completed').length;
  if (outcomes.length > 0 || !error)
    print(options, { completed, trials: outcomes }, () => [
      `Stored the results of ${completed} of ${counted(outcomes.length, 'trial')}.`,
    ]);
  if (error) throw error;
  if (completed === 0 && outcomes.some(({ status }) => status === 'failed'))
    throw new Error('No trial gave a result.');
}

function lineOf(outcome: Outcome): string {
  const told =
    outcome.status === 'completed'
      ? JSON.stringify(outcome.observation.value).slice(0, 200)
      : [outcome.status, outcome.reason ?? []].flat().join(': ');
  return `Trial ${outcome.trial}: ${told}`;
}
