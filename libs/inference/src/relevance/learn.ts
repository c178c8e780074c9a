import { learnInBatch } from './batch.js';
import type { SparseFit, SparseProblem } from './problem.js';
import { screenByQuasiNewton } from './quasi-newton.js';
import { learnForwards, learnSequentially } from './sequential.js';

const SCHEDULES = {
  sequential: learnSequentially,
  forward: learnForwards,
  batch: learnInBatch,
  subspace: learnInBatch,
  // A diagonal is no posterior, so the survivors are finished exactly.
  'quasi-newton': (problem: SparseProblem): SparseFit =>
    learnInBatch({ ...problem, start: problem.start ?? screenByQuasiNewton(problem) }),
};

export function learnSparsely(problem: SparseProblem): SparseFit {
  return SCHEDULES[problem.schedule ?? 'sequential'](problem);
}
