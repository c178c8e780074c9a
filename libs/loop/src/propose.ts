import { chooseBatch, chooseFreeRows } from '#design';
import { Random } from '#numerics';
import { keyOf } from '#problems';
import { afterPending, type Fit } from './fit.js';
import type { SuggestionRequest } from './requests.js';
import type { Proposal } from './trials.js';

/** The most informative candidates, given the observations and the pending trials. */
export function propose(fit: Fit, request: SuggestionRequest): Proposal {
  const { problem, snapshot } = fit;
  const { count, replicates = problem.replicates } = request;
  const { definition, revision: basedOn, observations, pending } = snapshot;
  const random = new Random(definition.seed, 'suggest', basedOn);
  const closed = new Set([...pending, ...(replicates ? [] : observations)].map(keyOf));
  const space = problem.searchSpace({ closed, count, random });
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

  const choices = chooseBatch(posterior, space, count, random);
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
    ? ['pending', 'Report or cancel some trials first.']
    : ['measured or pending', 'Ask with replicates to repeat measured ones.'];
  return [
    `Only ${found} of the ${wanted} new trials could be suggested: every other candidate is ${others}. ${remedy}`,
  ];
}
