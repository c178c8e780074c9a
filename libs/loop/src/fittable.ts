import { areNamed, InputError, type Problem, tasksIn } from '#problems';
import type { Ledger } from './ledger.js';
import type { Observation } from './results.js';

/** Throws if the study could no longer be fitted after these changes. */
export function checkFittable(
  ledger: Ledger,
  {
    problem = ledger.problem,
    added = [],
    corrected = [],
  }: { problem?: Problem; added?: Observation[]; corrected?: Observation[] } = {},
): void {
  const { mostObservations = Infinity } = problem;
  if (ledger.standing().length + added.length > mostObservations)
    throw InputError.at(['observations'], `this study takes at most ${mostObservations} results`);
  if ('advisor' in problem) return;
  const changes = new Map(corrected.map((each) => [each.id, each]));
  const standing = ledger.standing();
  const kept = changes.size > 0 ? standing.map((each) => changes.get(each.id) ?? each) : standing;
  problem.modelFor(
    kept.concat(added),
    problem.tasks.length > 0 || areNamed(tasksIn(ledger.pending())),
  );
}
