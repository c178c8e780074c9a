import { engines } from '#inference';
import { type Candidate, ConflictError, InputError, keyOf, quote, readEach } from '#problems';
import type { Change } from './history.js';
import type { Ledger } from './ledger.js';
import type { ObservationInput, ObservationRequest } from './requests.js';
import type { Observation, ObservationReceipt } from './results.js';

/** Checks every result, and throws unless all can be stored. */
export function observe(ledger: Ledger, request: ObservationRequest): Change<ObservationReceipt> {
  const revision = ledger.revision + 1;
  const added: Observation[] = [];
  const addedByTrial = new Map<number, Observation>();

  const observations = readEach('observations', request.observations, (input) => {
    const { trial } = input;
    const candidate = candidateOf(ledger, input);
    const value = valueOf(ledger, input);
    const earlier =
      trial === undefined ? undefined : (ledger.resultOf(trial) ?? addedByTrial.get(trial));
    if (earlier) return repeated(earlier, candidate, value);
    const id = ledger.observations.length + added.length + 1;
    const observation = {
      id,
      ...(trial !== undefined && { trial }),
      ...candidate,
      value,
      revision,
    };
    added.push(observation);
    if (trial !== undefined) addedByTrial.set(trial, observation);
    return observation;
  });

  if (added.length === 0) return { result: { revision: ledger.revision, observations, added: 0 } };
  checkRoom(ledger, added.length);
  return {
    entry: { type: 'observed', observations: added.map(({ revision: _, ...stored }) => stored) },
    result: { revision, observations, added: added.length },
  };
}

/** What was really used: the trial's candidate, with whatever the user gave in its place. */
function candidateOf(ledger: Ledger, { trial, settings, row }: ObservationInput): Candidate {
  if (trial === undefined) return ledger.problem.read({ settings, row });
  const planned = ledger.trial(trial);
  if (!planned) throw InputError.at(['trial'], `there is no trial ${trial} in this study`);
  return ledger.problem.read({
    settings: planned.settings ? { ...planned.settings, ...settings } : settings,
    row: row ?? planned.row,
  });
}

function valueOf({ definition }: Ledger, { value }: ObservationInput): number {
  if (typeof value === 'number') return value;
  const [{ name }] = definition.responses;
  const stray = Object.keys(value).find((key) => key !== name);
  if (stray !== undefined)
    throw InputError.at(['value', stray], `is not a response; the response is ${quote(name)}`);
  if (!Object.hasOwn(value, name)) throw InputError.at(['value', name], 'is missing');
  return value[name];
}

/** The same report twice is a retry. A different one would overwrite a result, and is refused. */
function repeated(earlier: Observation, candidate: Candidate, value: number): Observation {
  if (earlier.value === value && keyOf(earlier) === keyOf(candidate)) return earlier;
  const difference = earlier.value === value ? ', with other settings' : '';
  throw ConflictError.at(
    ['trial'],
    `trial ${earlier.trial} already has the result ${earlier.value}${difference}. ` +
      'To add a replicate, report it without the trial',
  );
}

function checkRoom({ problem, observations }: Ledger, count: number): void {
  const limit = engines[problem.engine].rowLimit(problem.dimension);
  if (observations.length + count <= limit) return;
  throw InputError.at(
    ['observations'],
    `with ${problem.dimension} coefficients, the ${problem.engine} engine can fit at most ${limit} ` +
      `observations, and these would make ${observations.length + count}`,
  );
}
