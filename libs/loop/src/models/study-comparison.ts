// Cross-validating the engines that could drive a study, on its own observations.

import { type LearnerName, learners, type TableShape } from '#inference';
import { normalCumulative, Random } from '#numerics';
import {
  areNamed,
  DEFAULT_ENGINE,
  type Definition,
  inParallel,
  InputError,
  keyOf,
  latentOf,
  modelUnder,
  problemOf,
  type RowProblem,
  tasksIn,
  UNNAMED,
  type Work,
} from '#problems';
import { readDefinition } from '../definition.js';
import { runsOf } from '../fit.js';
import type { Snapshot } from '../ledger.js';
import type { Observation } from '../results.js';
import {
  allBut,
  type Check,
  type EngineComparison,
  type Fold,
  foldsOf,
  ranked,
  scoresOf,
  timed,
  USUAL_FOLDS,
} from './validation.js';

const FEWEST_SETTINGS = 5;

export interface StudyEngineComparison extends EngineComparison {
  /** The engine that drives the study now. */
  current: string;
}

export function validateStudy({
  definition,
  observations,
  heldOut,
}: {
  definition: Definition;
  observations: readonly Observation[];
  heldOut: readonly number[];
}): Fold {
  const problem = problemOf(definition) as RowProblem;
  const [training, testing] = [allBut(observations.length, heldOut), heldOut].map((rows) =>
    rows.map((i) => observations[i]),
  );
  const modelling = problem.modelFor(training, areNamed(tasksIn(observations)));
  const fold = { checks: [] as Check[][], size: 0, seconds: 0 };
  for (const response of problem.layout.responses) {
    const [known, unseen] = [training, testing].map((some) => runsOf(some, response));
    const [state, seconds] = timed(() =>
      modelling.learn(response, known, { random: new Random(definition.seed, 'compare') }),
    );
    const surrogate = modelling.surrogate(response, known, state);
    const { link } = surrogate;
    fold.checks.push(
      unseen
        .filter(({ censored }) => !censored)
        .map((run) => {
          const [{ mean, variance }, { value, side }] = [
            surrogate.expect(run),
            latentOf(response, link, run),
          ];
          return side
            ? { chance: normalCumulative((side * mean) / Math.sqrt(variance)) }
            : { miss: link.unit * (value - mean), variance: link.unit ** 2 * variance };
        }),
    );
    fold.size += Number(
      state.diagnostics.details.size ??
        surrogate.findings?.(UNNAMED).posterior.mean.length ??
        known.length,
    );
    fold.seconds += seconds;
  }
  return fold;
}

export function* compareOnStudy({
  definition,
  observations,
}: Snapshot): Work<StudyEngineComparison> {
  const problem = problemOf(definition);
  if ('advisor' in problem || (definition.kind !== 'factors' && definition.kind !== 'linear'))
    throw InputError.at([], `this ${definition.kind} study has no choice of engines`);
  const keys = observations.map(keyOf);
  if (new Set(keys).size < FEWEST_SETTINGS)
    throw InputError.at(
      [],
      `comparing engines needs results at ${FEWEST_SETTINGS} different settings or more`,
    );
  const heldOuts = foldsOf(keys, USUAL_FOLDS, definition.seed);
  const { model } = definition;
  const current = model?.engine ?? DEFAULT_ENGINE;
  const { responses, columns } = problem.layout;
  const shape: TableShape = {
    rows: observations.length,
    inputs: columns.length,
    outputs: 1,
    isBinary: responses.some(({ type }) => type === 'binary'),
    isStudy: true,
    hasTasks: areNamed(tasksIn(observations)),
  };
  const isOffered = (name: LearnerName): boolean =>
    learners[name].isWorthTrying(shape) &&
    (learners[name].isLinear === true || problem.laboratory !== undefined);
  const names = [
    ...new Set([
      current,
      DEFAULT_ENGINE,
      ...(Object.keys(learners) as LearnerName[]).filter(isOffered),
    ]),
  ];

  const [scores, skipped]: [EngineComparison['scores'][], EngineComparison['skipped']] = [[], []];
  for (const engine of names) {
    yield {
      progress: {
        stage: 'Cross-validating',
        done: scores.length + skipped.length,
        total: names.length,
      },
    };
    let other: Definition;
    try {
      other = readDefinition({
        ...definition,
        model: modelUnder(model, engine),
      });
      (problemOf(other) as RowProblem).modelFor(observations);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ engine, reason: error.faults[0].message });
      continue;
    }
    const folds = yield* inParallel(
      validateStudy,
      heldOuts.map((heldOut) => ({ definition: other, observations, heldOut })),
    );
    scores.push(
      scoresOf(
        engine,
        responses.map(({ name }) => name),
        folds,
      ),
    );
  }
  return {
    current,
    rows: observations.length,
    folds: heldOuts.length,
    scores: ranked(scores),
    skipped,
  };
}
