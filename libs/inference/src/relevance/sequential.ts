// Sparse Bayesian learning, one column at a time: whichever addition, deletion or change gains most. Each round starts
// from a fresh factorisation, and ends by moving the rule's own parameter.

import { addScaled, gram, Matrix, sum, transpose } from '#numerics';
import { Factors, type Products, type Support } from './factors.js';
import { graphPrecision, withGraph } from './graph.js';
import {
  designOf,
  EMPTY,
  productsOf,
  solveOn,
  type SparseFit,
  type SparseProblem,
  withHeld,
} from './problem.js';
import { dialled, forward, lasso, type Rule, smoothed } from './rules.js';
import { determinedOf, noiseFrom, type Solution, solve, standardSquares } from './solution.js';

const MOST_STEPS = 5000;
/** A mode moves with each step, so its rounds are short. */
const [STEPS_IN_A_ROUND, STEPS_AT_A_MODE, MOST_MODES] = [100, 2, 150];
/** In nats. */
const TOLERANCE = 1e-4;
const TOLERANCE_AT_A_MODE = 2e-3;
/** A column of which less than this share is new cannot be told from rounding. */
const LEAST_NOVELTY = 1e-11;
/** Reading a dictionary of this many numbers costs more than multiplying by it, so the likeliest newcomers share a reading. */
const [LARGE, FETCHED_TOGETHER] = [1e6, 32];
const FORWARD_PASSES = 3;

interface Round {
  readonly rule: Rule;
  readonly steps: number;
  readonly smoothness: number;
  /** Keeps the noise at its guess. */
  readonly isWarming?: boolean;
}

function climb(
  problem: SparseProblem,
  support: Support,
  solution: Solution,
  { rule, steps, smoothness, isWarming }: Round,
): { support: Support; taken: number } {
  const { targets, graph, held = new Map(), most = Infinity } = problem;
  const own: Products = productsOf(problem, solution);
  const factors = new Factors(graph ? withGraph(graph, smoothness, own) : own, support);
  const prior = graph && new Factors(withGraph(graph, smoothness), support);
  const present = new Float64Array(own.diagonal.length).fill(Infinity);
  support.columns.forEach((column, a) => (present[column] = support.precisions[a]));
  const misfit = solution.misfit.clone();
  const tolerance = (targets.isBinary ? TOLERANCE_AT_A_MODE : TOLERANCE) / targets.values.columns;

  const fetched = new Set<number>();
  let taken = 0;
  for (; taken < steps; taken++) {
    const { sparsities, qualities } = factors.apart();
    const squares = standardSquares(
      qualities,
      isWarming ? warmNoise(problem) : noiseFrom(targets, misfit),
    );
    const ofPrior = prior?.apart().sparsities;
    const isFull = factors.columns.length - held.size >= most;
    let [best, wanted, largest] = [-1, 0, tolerance];
    for (let j = 0; j < present.length; j++) {
      const s = sparsities[j];
      if (present[j] === Infinity && (isFull || !(s > LEAST_NOVELTY * own.diagonal[j]))) continue;
      const a = ofPrior ? Math.min(ofPrior[j], s) : 0;
      const precision = s > 0 ? rule.best(s, squares[j], a, present[j]) : Infinity;
      if (precision === present[j] || held.has(j)) continue;
      const gain =
        rule.worth(precision, s, squares[j], a) - rule.worth(present[j], s, squares[j], a);
      // A column that is worth next to nothing leaves, however small the gain.
      const urgency = precision === Infinity ? Math.max(gain, 2 * tolerance) : gain;
      if (urgency > largest) [best, wanted, largest] = [j, precision, urgency];
    }
    if (best < 0) break;
    if (
      present[best] === Infinity &&
      problem.dictionary.data.length > LARGE &&
      !fetched.has(best)
    ) {
      const likely = [...present.keys()].filter(
        (j) => present[j] === Infinity && !fetched.has(j) && sparsities[j] > 0,
      );
      const next = likely
        .toSorted((a, b) => squares[b] / sparsities[b] - squares[a] / sparsities[a])
        .slice(0, FETCHED_TOGETHER);
      own.rowsAt(next);
      for (const j of next) fetched.add(j);
    }
    addScaled(
      misfit.data,
      1 / (present[best] + sparsities[best]) - 1 / (wanted + sparsities[best]),
      gram(transpose(qualities.rowRange(best, best + 1))).data,
    );
    factors.set(best, wanted);
    prior?.set(best, wanted);
    present[best] = wanted;
  }
  return { support: { columns: factors.columns, precisions: factors.precisions }, taken };
}

const warmNoise = ({ targets: { values, noise } }: SparseProblem): Matrix =>
  new Matrix(values.columns, values.columns).addToDiagonal(noise.guess ** 2);

export function learnSequentially(problem: SparseProblem): SparseFit {
  const { dictionary, targets, graph, dial = 0, start, maxIterations = MOST_STEPS } = problem;
  // The lasso's rate, or the graph's smoothness.
  let parameter = graph ? sum(dictionary.rowSquaredNorms()) / dictionary.rows / 10 : 0;
  const solutionOf = (of: Support, smoothness: number = parameter): Solution =>
    solve(
      designOf(dictionary, of.columns),
      graph ? graphPrecision(graph, smoothness, of) : Float64Array.from(of.precisions),
      targets,
    );
  let support = withHeld(
    start ?? EMPTY,
    problem,
    targets.isBinary ? new Matrix(1, 1).addToDiagonal(1) : warmNoise(problem),
  );
  let solution = solutionOf(support);

  let iterations = 0;
  for (let round = 0; iterations < maxIterations && round < MOST_MODES; round++) {
    // Many effects of one size would each hide in the noise that the others make.
    const isWarming = round === 0 && !start && !targets.isBinary && targets.noise.spread > 0;
    const usual = targets.isBinary
      ? STEPS_AT_A_MODE
      : isWarming
        ? Math.min(dictionary.columns / 3, STEPS_IN_A_ROUND)
        : STEPS_IN_A_ROUND;
    const rule = graph ? smoothed : problem.lasso ? lasso(parameter) : dialled(dial);
    const climbed = climb(problem, support, solution, {
      rule,
      steps: Math.min(usual, maxIterations - iterations),
      smoothness: parameter,
      isWarming,
    });
    iterations += climbed.taken;
    solution = solutionOf(climbed.support);
    support = withHeld(climbed.support, problem, solution.noise);

    const before = parameter;
    if (graph)
      parameter *= [1, 0.6, 1 / 0.6]
        .map((factor) => ({
          factor,
          height: solutionOf(support, factor * before).objective + (factor === 1 ? 0.01 : 0),
        }))
        .reduce((a, b) => (b.height > a.height ? b : a)).factor;
    // The rate is set once, from the plain fit. Its own fixed point is the empty model.
    else if (problem.lasso && before === 0 && climbed.taken === 0 && !isWarming)
      parameter = lassoRate(problem, support) ?? 0;
    solution = solutionOf(support);
    if (climbed.taken === 0 && !isWarming && Math.abs(parameter - before) <= 0.01 * before)
      return { support, solution, converged: true, iterations };
  }
  return { support, solution, converged: false, iterations };
}

function lassoRate(
  { dictionary, held }: SparseProblem,
  { precisions }: Support,
): number | undefined {
  const free = precisions.slice(held?.size ?? 0);
  return free.length > 0
    ? (2 * Math.max(dictionary.rows - (held?.size ?? 0) - 1, 0)) /
        sum(free.map((precision) => 1 / precision))
    : undefined;
}

/** Each pass starts from no columns, with the shared precision that suited the last. */
export function learnForwards(problem: SparseProblem): SparseFit {
  const { dictionary, targets, held } = problem;
  let shared =
    (targets.isBinary ? 1 : targets.noise.guess ** 2) *
    (sum(dictionary.rowSquaredNorms()) / dictionary.data.length || 1);
  let fit!: SparseFit;
  for (let pass = 0; pass < FORWARD_PASSES; pass++) {
    let support = withHeld(EMPTY, problem, warmNoise(problem));
    let iterations = 0;
    for (let taken = 1; taken > 0; iterations += taken)
      ({ support, taken } = climb(problem, support, solveOn(problem, support), {
        rule: forward(shared),
        steps: targets.isBinary ? 1 : STEPS_IN_A_ROUND,
        smoothness: 0,
      }));
    const solution = solveOn(problem, support);
    fit = { support, solution, converged: true, iterations };
    const [determined, squares] = [
      determinedOf(solution, support.precisions),
      standardSquares(solution.mean, solution.noise),
    ].map((each) => sum(each.subarray(held?.size ?? 0)));
    if (squares > 0 && determined > 0) shared = determined / squares;
  }
  return fit;
}
