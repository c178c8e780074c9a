// Sparse Bayesian learning on all columns at once: α ← γ/μ² (Tipping, §2.2). The subspace schedule does the same on the
// survivors and some newcomers, until every column has been tried (Quiñonero-Candela, PhD thesis, DTU, 2004, §2.4).

import { gram, sum, transpose, upTo } from '#numerics';
import { solveOn, type SparseFit, type SparseProblem, withHeld } from './problem.js';
import { determinedOf, noiseFrom, standardSquares } from './solution.js';

const MOST_CYCLES = 1000;
const [NEWCOMERS, CYCLES_FOR_NEWCOMERS] = [59, 10];
/** Of log α. */
const TOLERANCE = 1e-3;
/** A column that the data determine less than this is pruned, once it is known to be on its way out. */
const [LEAST_DETERMINED, DOOMED] = [1e-8, 0.01];

export function learnInBatch(problem: SparseProblem): SparseFit {
  const {
    dictionary,
    targets,
    schedule,
    dial = 0,
    held,
    random,
    maxIterations = MOST_CYCLES,
  } = problem;
  const squares = dictionary.rowSquaredNorms();
  const all = upTo(dictionary.rows).filter((column) => squares[column] > 0 && !held?.has(column));
  const waiting = problem.start ? [] : schedule === 'subspace' ? random.shuffled(all) : all;
  let noise = noiseFrom(targets, gram(transpose(targets.values.rowRange(0, 0))), 0);
  let support = withHeld(problem.start ?? { columns: [], precisions: [] }, problem, noise);

  for (let iterations = 0, settling = 0; ; iterations++) {
    if (iterations % CYCLES_FOR_NEWCOMERS === 0) {
      const newcomers = waiting.splice(0, schedule === 'subspace' ? NEWCOMERS : Infinity);
      // Each could explain the whole response.
      support = {
        columns: [...support.columns, ...newcomers],
        precisions: [
          ...support.precisions,
          ...newcomers.map((column) => (noise.data[0] * squares[column]) / dictionary.columns),
        ],
      };
    }
    const solution = solveOn(problem, support);
    const determined = determinedOf(solution, support.precisions);
    noise = noiseFrom(
      targets,
      gram(transpose(solution.pulls)),
      Math.max(dictionary.columns - sum(determined), 0),
    );
    const [signals, variances] = [
      standardSquares(solution.mean, noise),
      solution.root.rowSquaredNorms(),
    ];
    let change = 0;
    const wanted = support.precisions.map((precision, a) => {
      if (held?.has(support.columns[a])) return precision;
      const gamma = determined[a];
      const isDoomed = signals[a] < (2 * dial + 1) * gamma * variances[a];
      const next =
        gamma < (isDoomed && iterations > 5 ? DOOMED : LEAST_DETERMINED)
          ? Infinity
          : gamma /
            Math.max(signals[a] - 2 * dial * gamma * variances[a], gamma / (10 * precision));
      change = Math.max(change, Math.abs(Math.log(next / precision)));
      return next;
    });
    const converged = change < TOLERANCE;
    if (waiting.length === 0 && (converged || settling++ >= maxIterations))
      return { support, solution, converged, iterations };
    const kept = [...wanted.keys()].filter((a) => wanted[a] < Infinity);
    support = withHeld(
      { columns: kept.map((a) => support.columns[a]), precisions: kept.map((a) => wanted[a]) },
      problem,
      noise,
    );
  }
}
