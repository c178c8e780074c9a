import { engines } from '#inference';
import {
  type Candidate,
  ConflictError,
  InputError,
  keyOf,
  kspace,
  quote,
  readCandidate,
  readEach,
} from '#problems';
import { engineFor } from './engine-choice.js';
import type { Change } from './history.js';
import type { Ledger } from './ledger.js';
import type { ObservationInput, ObservationRequest } from './requests.js';
import type { Observation, ObservationReceipt, ScanReceipt } from './results.js';

/** The numbers that all rows together may take up: 1 GiB. */
const MOST_CELLS = 2 ** 27;

/** Checks every result, and throws unless all can be stored. */
export function observe(ledger: Ledger, request: ObservationRequest): Change<ObservationReceipt> {
  const revision = ledger.revision + 1;
  const added: Observation[] = [];
  const addedByTrial = new Map<number, Observation>();

  const observations = readEach('observations', request.observations, (input) => {
    const { trial } = input;
    const candidate = candidateOf(ledger, input);
    const value = ledger.problem.readValue(input.value);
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
function candidateOf(ledger: Ledger, { trial, value: _, ...given }: ObservationInput): Candidate {
  if (trial === undefined) return readCandidate(ledger.problem, given);
  const planned = ledger.trial(trial);
  if (!planned) throw InputError.at(['trial'], `there is no trial ${trial} in this study`);
  return overlaid(ledger, planned, given);
}

/** A candidate with some of its settings, or its row or line, replaced. */
export function overlaid({ problem }: Ledger, base: Candidate, given: Candidate): Candidate {
  const settings = base.settings ? { ...base.settings, ...given.settings } : given.settings;
  return readCandidate(problem, {
    settings,
    row: given.row ?? base.row,
    line: given.line ?? base.line,
  });
}

/** The same report twice is a retry. A different one would overwrite a result, and is refused. */
function repeated(
  earlier: Observation,
  candidate: Candidate,
  value: Observation['value'],
): Observation {
  const sameValue = JSON.stringify(earlier.value) === JSON.stringify(value);
  if (sameValue && keyOf(earlier) === keyOf(candidate)) return earlier;
  throw ConflictError.at(
    ['trial'],
    `trial ${earlier.trial} already has the result ${quote(earlier.value)}${sameValue ? ', with other settings' : ''}. ` +
      `To change it, correct observation ${earlier.id}; to add a replicate, report it without the trial`,
  );
}

function checkRoom({ problem, observations }: Ledger, added: number): void {
  if ('advisor' in problem) return;
  const count = observations.length + added;
  const engine = engineFor(problem, count);
  const limit = Math.min(
    engines[engine].rowLimit(problem.dimension),
    Math.floor(MOST_CELLS / problem.dimension),
  );
  if (count <= limit) return;
  throw InputError.at(
    ['observations'],
    `with ${problem.dimension} coefficients, the ${engine} engine can fit at most ${limit} observations, and these would make ${count}`,
  );
}

export function addScan(
  { problem, scans, revision }: Ledger,
  scan: kspace.Scan,
): Change<ScanReceipt> {
  if (!problem.readScan) throw InputError.at([], 'only a kspace study takes scans');
  const warnings = kspace.hasPhase(scan) ? [] : [kspace.SIMULATED_PHASE];
  return {
    entry: { type: 'scanned', scan: problem.readScan(scan, scans.length) },
    result: { revision: revision + 1, scanCount: scans.length + 1, warnings },
  };
}
