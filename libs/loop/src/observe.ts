import {
  type Candidate,
  candidateIn,
  ConflictError,
  InputError,
  quote,
  readCandidate,
  readEach,
} from '#problems';
import { checkFittable } from './fittable.js';
import type { Change } from './history.js';
import { type Ledger, withStatement } from './ledger.js';
import { clash, covers, isKnownAs, type Report, restated } from './reconcile.js';
import type { ObservationInput, ObservationRequest } from './requests.js';
import type { Observation, ObservationReceipt } from './results.js';
import { newTaskWarnings, unitWarnings } from './slips.js';

/** Checks every result, and throws unless all can be stored. */
export function observe(
  ledger: Ledger,
  { observations: inputs, reconcile }: ObservationRequest,
): Change<ObservationReceipt> {
  const reports = readEach('observations', inputs, (input): Report => ({
    ...(input.trial !== undefined && { trial: input.trial }),
    ...candidateOf(ledger, input),
    ...ledger.problem.readResult(input),
    ...(input.metadata && { metadata: input.metadata }),
  }));
  const twins = reconcile ? restated(ledger, reports) : [];
  const revision = ledger.revision + 1;
  const added: Observation[] = [];
  const corrections: ObservationReceipt['corrections'] = [];
  const byTrial = new Map<number | undefined, Observation>();

  function settle(report: Report, twin: Observation | undefined): Observation {
    const { trial } = report;
    const earlier = trial === undefined ? undefined : byTrial.get(trial);
    if (earlier && covers(earlier, report)) return earlier;
    if (earlier) throw conflict(earlier, report);
    const stored = (trial === undefined ? undefined : ledger.resultOf(trial)) ?? twin;
    if (!stored) {
      added.push({ id: ledger.observations.length + added.length + 1, ...report, revision });
      return added.at(-1)!;
    }
    if (reconcile ? isKnownAs(ledger, stored, report) : covers(stored, report)) return stored;
    if (!reconcile && clash(stored, report)) throw conflict(stored, report);
    const result = ledger.problem.readResult(report, stored);
    corrections.push({ before: stored, after: withStatement(stored, { ...report, ...result }) });
    return corrections.at(-1)!.after;
  }

  const observations = readEach('observations', [...reports.keys()], (i) => {
    const observation = settle(reports[i], twins[i]);
    byTrial.set(reports[i].trial, observation);
    return observation;
  });

  const result = { revision: ledger.revision, observations, corrections, added: added.length };
  if (added.length + corrections.length === 0) return { result };
  checkFittable(ledger, { added, corrected: corrections.map(({ after }) => after) });
  const entry = {
    type: 'observed' as const,
    observations: added.map(withoutRevision),
    ...(corrections.length > 0 && {
      corrections: corrections.map(({ after }) => withoutRevision(after)),
    }),
  };
  const warnings = [...unitWarnings(ledger, added), ...newTaskWarnings(ledger, added)];
  return { entry, result: { ...result, revision, ...(warnings.length > 0 && { warnings }) } };
}

function withoutRevision({ revision: _, ...stored }: Observation): Omit<Observation, 'revision'> {
  return stored;
}

/** What was really used: the trial's candidate, with whatever the user gave in its place. */
function candidateOf(ledger: Ledger, { trial, ...given }: ObservationInput): Candidate {
  if (trial === undefined) return readCandidate(ledger.problem, given);
  const planned = ledger.trial(trial);
  if (!planned) throw InputError.at(['trial'], `there is no trial ${trial} in this study`);
  return overlaid(ledger, planned, given);
}

/** A candidate with some of its settings, or its one other field, replaced. */
export function overlaid({ problem }: Ledger, base: Candidate, given: Candidate): Candidate {
  const settings = base.settings ? { ...base.settings, ...given.settings } : given.settings;
  return readCandidate(problem, { ...candidateIn(base), ...candidateIn(given), settings });
}

/** The same report twice is a retry. A different one would overwrite a result, and is refused. */
function conflict(earlier: Observation, report: Report): ConflictError {
  const sameValue = JSON.stringify(earlier.value) === JSON.stringify(report.value);
  return ConflictError.at(
    ['trial'],
    `trial ${earlier.trial} already has the result ${quote(earlier.value)}${sameValue ? ', with other settings or details' : ''}. ` +
      `To change it, correct observation ${earlier.id}; to add a replicate, report it without the trial`,
  );
}
