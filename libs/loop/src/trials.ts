// Turning choices into trials, and ending them.

import type { Choice } from '#design';
import { Random } from '#numerics';
import { type Candidate, ConflictError, InputError, keyOf, NotFoundError } from '#problems';
import type { Change } from './history.js';
import type { Ledger } from './ledger.js';
import { LARGEST_BATCH, type ClosedStatus, type SuggestionRequest } from './requests.js';
import type { Suggestions, Trial } from './results.js';
import { newTaskWarnings } from './slips.js';

export interface Proposal {
  readonly basedOn: number;
  /** The number of choices that was asked for. */
  readonly wanted: number;
  readonly choices: readonly (Choice<Candidate> &
    Pick<Trial, 'prediction' | 'teaches' | 'cost' | 'gainPerCost' | 'control'>)[];
  readonly warnings: readonly string[];
}

/** The pending trials that this request's client gets back. */
function heldTrials(ledger: Ledger, { clientId, count, task }: SuggestionRequest): Trial[] {
  if (clientId === undefined) return [];
  return ledger
    .pending()
    .filter((trial) => trial.clientId === clientId && (task === undefined || trial.task === task))
    .slice(0, count);
}

/** The request, with its fixed factors checked and in canonical form. */
export function readSuggestionRequest(
  { problem, definition }: Ledger,
  request: SuggestionRequest,
): SuggestionRequest {
  const { count, fixed, controls } = request;
  const most = Math.max(LARGEST_BATCH, ('advisor' in problem && problem.advisor.largestBatch) || 0);
  if (count > most) throw InputError.at(['count'], `must be at most ${most}, not ${count}`);
  const laboratory = 'advisor' in problem ? undefined : problem.laboratory;
  if (request.task !== undefined && !problem.layout.task)
    throw InputError.at(['task'], `this ${definition.kind} study has no tasks`);
  const controlCount = controls === false ? 0 : (laboratory?.controls.length ?? 0);
  if (count <= controlCount) {
    throw InputError.at(
      ['count'],
      `must be more than ${controlCount}, the number of control runs in every batch; or leave the controls out`,
    );
  }
  if (!fixed) return request;
  if (!laboratory)
    throw InputError.at(['fixed'], `a ${definition.kind} study has no factors to fix`);
  return { ...request, fixed: laboratory.readFixed(fixed) };
}

/** The request for the new trials alone. Those that top up a client's batch bring no further controls. */
export function remainderOf(ledger: Ledger, request: SuggestionRequest): SuggestionRequest {
  const held = heldTrials(ledger, request).length;
  return held > 0 ? { ...request, count: request.count - held, controls: false } : request;
}

/**
 * Whether what happened while a proposal was being worked out has spoiled it. Other results and
 * corrections do not: were they to, a study that is written to all the time would never get a suggestion.
 */
export function isStale(ledger: Ledger, proposal: Proposal, request: SuggestionRequest): boolean {
  const { basedOn, choices, wanted } = proposal;
  if (ledger.revision === basedOn) return false;
  if (Math.max(ledger.lastSuggested, ledger.lastRevised) > basedOn) return true;
  if (remainderOf(ledger, request).count !== wanted) return true;

  const firstNew = ledger.observations.findLastIndex(({ revision }) => revision <= basedOn) + 1;
  const replicates = request.replicates ?? ledger.problem.replicates;
  const measured = replicates ? [] : ledger.observations.slice(firstNew);
  const closed = new Set([...ledger.infeasible(), ...measured].map(keyOf));
  return (
    closed.size > 0 &&
    choices.some(({ candidate, control }) => !control && closed.has(keyOf(candidate)))
  );
}

export function reserve(
  ledger: Ledger,
  request: SuggestionRequest,
  proposal: Proposal,
): Change<Suggestions> {
  const { clientId } = request;
  const held = heldTrials(ledger, request);
  const warnings = [...proposal.warnings, ...newTaskWarnings(ledger, [{ task: request.task }])];
  const ids = proposal.choices.map((_, i) => ledger.trials.length + i + 1);
  // Drift during a batch must not line up with the order in which its trials were chosen.
  const places = new Random(ledger.definition.seed, 'run order', proposal.basedOn).shuffled(ids);
  const trials = proposal.choices.map(({ candidate, ...reasons }, i) => ({
    id: ids[i],
    ...candidate,
    ...reasons,
    ...(candidate.settings && { runOrder: places[i] }),
    ...(clientId !== undefined && { clientId }),
  }));
  if (trials.length === 0) return { result: { revision: ledger.revision, trials: held, warnings } };
  const fresh = trials.map((trial): Trial => ({ ...trial, status: 'pending' }));
  return {
    entry: { type: 'suggested', basedOn: proposal.basedOn, trials },
    result: { revision: ledger.revision + 1, trials: [...held, ...fresh], warnings },
  };
}

export function storedTrial(ledger: Ledger, id: number): Trial {
  const trial = ledger.trial(id);
  if (!trial) throw NotFoundError.at(['trial'], `there is no trial ${id} in this study`);
  return trial;
}

/** Ends trials that have no result, all or none. */
export function close(
  ledger: Ledger,
  ids: readonly number[],
  status: ClosedStatus,
  reason?: string,
): Change<Trial[]> {
  const trials = [...new Set(ids)].map((id) => {
    const trial = storedTrial(ledger, id);
    if (trial.status === 'completed')
      throw ConflictError.at(['trial'], `trial ${id} already has a result`);
    return trial;
  });
  const changed = trials.filter((trial) => trial.status !== status).map(({ id }) => id);
  return {
    entry: changed.length > 0 ? { type: 'closed', trials: changed, status, reason } : undefined,
    result: trials.map((trial) => ({ ...trial, status })),
  };
}
