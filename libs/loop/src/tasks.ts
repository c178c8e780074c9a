// Which of a study's tasks its suggestions and its report are about.

import { areNamed, type Candidate, inOrder, type RowProblem, tasksIn, UNNAMED } from '#problems';
import type { Snapshot } from './ledger.js';

/** All that are named in the definition, the results or the pending trials. The unnamed one is among them if it is in use. */
export function knownTasks(
  problem: RowProblem,
  { observations, pending }: Pick<Snapshot, 'observations' | 'pending'>,
): string[] {
  return inOrder([...new Set([...tasksIn(observations), ...tasksIn(pending)])], problem.tasks);
}

/** Those that suggestions choose among. There is always one. */
export function openTasks(
  problem: RowProblem,
  { definition, observations, pending }: Snapshot,
): readonly string[] {
  if ('tasks' in definition && definition.tasks) return definition.tasks;
  const own = tasksIn([...observations.filter(({ borrowed }) => !borrowed), ...pending]);
  const open = inOrder(own, problem.tasks);
  return open.length > 0 ? open : [UNNAMED];
}

/** Whether a request names a task. */
export function namesTask(request?: { task?: string; candidates?: readonly Candidate[] }): boolean {
  return request?.task !== undefined || areNamed(tasksIn(request?.candidates ?? []));
}
