import { chooseBatch, chooseFreeRows } from '#design';
import { Random } from '#numerics';
import { keyOf } from '#problems';
import { afterPending, type Fit } from './fit.js';
import { criterionFor } from './goals.js';
import { predict } from './predict.js';
import type { SuggestionRequest } from './requests.js';
import type { Proposal } from './trials.js';

/** The best candidates for the study's goal, given the observations and the pending trials. */
export function propose(fit: Fit, request: SuggestionRequest): Proposal {
  const { problem, snapshot } = fit;
  const { count, replicates = problem.replicates } = request;
  const { definition, revision: basedOn, observations, pending, infeasible } = snapshot;
  const random = new Random(definition.seed, 'suggest', basedOn);
  const closed = new Set(
    [...pending, ...infeasible, ...(replicates ? [] : observations)].map(keyOf),
  );
  const space = problem.searchSpace({ closed, count, random, fixed: request.fixed });
  const posterior = afterPending(fit);
  // A guessed magnitude does not affect which candidates are best, so only the engine's warnings apply.
  const warnings = [...fit.state.diagnostics.warnings];

  if (space === 'free') {
    const pendingRows = pending.map(({ row }) => Float64Array.from(row!));
    const choices = chooseFreeRows(posterior, pendingRows, count, random).map(
      ({ candidate, informationGain }) => ({ candidate: { row: [...candidate] }, informationGain }),
    );
    return { basedOn, wanted: count, choices, warnings };
  }

  const batch = chooseBatch(posterior, space, {
    count,
    random,
    criterion: criterionFor(fit, space, random),
  });
  const { predictions } = predict(fit, { candidates: batch.map(({ candidate }) => candidate) });
  const choices = batch.map((choice, i) =>
    observations.length > 0 ? { ...choice, prediction: predictions[i] } : choice,
  );
  return {
    basedOn,
    wanted: count,
    choices,
    warnings: [...warnings, ...shortBatchWarnings(choices.length, count, replicates)],
  };
}

export function shortBatchWarnings(found: number, wanted: number, replicates: boolean): string[] {
  if (found === wanted) return [];
  const [others, remedy] = replicates
    ? ['pending or ruled out', 'Report or cancel some trials first.']
    : ['measured, pending or ruled out', 'Ask with replicates to repeat measured ones.'];
  return [
    `Only ${found} of the ${wanted} new trials could be suggested: every other candidate is ${others}. ${remedy}`,
  ];
}
