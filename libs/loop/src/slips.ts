// Input that is allowed, but is more often a slip than meant.

import { type Candidate, quote, quoteAll, tasksIn } from '#problems';
import type { Ledger } from './ledger.js';

/** Further than half its range outside a factor's own, a setting may be in another unit. */
export function unitWarnings({ problem }: Ledger, candidates: readonly Candidate[]): string[] {
  const laboratory = 'laboratory' in problem ? problem.laboratory : undefined;
  const far = new Map(
    candidates.flatMap(
      ({ settings }) =>
        laboratory?.farOutside(settings!).map((name) => [name, settings![name]] as const) ?? [],
    ),
  );
  return Array.from(
    far,
    ([name, value]) =>
      `${quote(name)} is ${value}, far outside the study's values. It was taken as it is: check its unit.`,
  );
}

export function newTaskWarnings(ledger: Ledger, candidates: readonly Candidate[]): string[] {
  // A task in use is found among the latest results, which spares a pass over them all.
  const unmeasured = tasksIn(candidates).filter(
    (task) => task && !ledger.standing().findLast((result) => result.task === task),
  );
  const known = unmeasured.length > 0 ? ledger.tasks() : [];
  const fresh = unmeasured.filter((task) => !known.includes(task));
  return known.length > 0 && fresh.length > 0
    ? [`This adds the task ${quoteAll(fresh)}, beside ${quoteAll(known)}.`]
    : [];
}
