// Fitting a model to a table, and comparing engines on it.

import { doubtfulWarnings, type LearnerName, learners } from '#inference';
import { checkChoice, inParallel, perform, type Work } from '#problems';
import type { Dataset } from './dataset.js';
import { type Model, MODEL_VERSION } from './file.js';
import { chancesOf, relevanceOf, selectionOf } from './findings.js';
import { learnParts, validateTable } from './learning.js';
import { preparer } from './preparing.js';
import type { ComparisonRequest, FitReport } from './schemas.js';
import {
  type EngineComparison,
  type Fold,
  foldsOf,
  ranked,
  scoresOf,
  wideningOf,
} from './validation.js';

function* validated(
  preparedFor: ReturnType<typeof preparer>,
  request: ComparisonRequest,
): Work<{ comparison: EngineComparison; folds: Map<string, Fold[]> }> {
  const { options, seed, responses } = request;
  for (const engine of request.engines ?? [undefined])
    for (const shape of preparedFor(engine).shapes) checkChoice(engine, options, shape);
  const reasonAgainst = (engine: LearnerName): string | undefined =>
    preparedFor(engine)
      .shapes.map(
        (shape) =>
          learners[engine].refusal(shape, {})?.reason ??
          (learners[engine].isWorthTrying(shape)
            ? undefined
            : 'it seldom suits such a table, unless it is named'),
      )
      .find(Boolean);
  const all = Object.keys(learners) as LearnerName[];
  const engines = [...new Set(request.engines ?? all.filter((engine) => !reasonAgainst(engine)))];

  const { inputs, tasks } = preparedFor().training;
  const keys = Array.from({ length: inputs.rows }, (_, i) =>
    inputs.data
      .subarray(i * inputs.columns, (i + 1) * inputs.columns)
      .reduce(
        (hash, entry, k) => hash + entry * Math.sin(k + 1),
        Math.PI * (tasks?.ofRows[i] ?? 0),
      ),
  );
  const heldOuts = foldsOf(keys.map(String), request.folds, seed);
  const folds = new Map<string, Fold[]>();
  for (const engine of engines) {
    yield { progress: { stage: 'Cross-validating', done: folds.size, total: engines.length } };
    folds.set(
      engine,
      yield* inParallel(
        validateTable,
        heldOuts.map((heldOut) => ({ ...preparedFor(engine).training, engine, heldOut })),
      ),
    );
  }
  const skipped = request.engines
    ? []
    : all
        .filter((engine) => !engines.includes(engine))
        .map((engine) => ({ engine, reason: reasonAgainst(engine)! }));
  return {
    comparison: {
      rows: inputs.rows,
      folds: heldOuts.length,
      scores: ranked(engines.map((engine) => scoresOf(engine, responses, folds.get(engine)!))),
      skipped,
    },
    folds,
  };
}

export function* compareOnTable(
  dataset: Dataset,
  request: ComparisonRequest,
): Work<EngineComparison> {
  return (yield* validated(preparer(dataset, request), request)).comparison;
}

/** Of the engines, it fits the one with the best held-out log density. */
export function* fitTable(dataset: Dataset, request: ComparisonRequest): Work<FitReport> {
  const preparedFor = preparer(dataset, request);
  const { comparison, folds } = yield* validated(preparedFor, request);
  const engine = comparison.scores[0].engine as LearnerName;
  const prepared = preparedFor(engine);
  const { training, inputs, levels } = prepared;
  yield { progress: { stage: 'Fitting', done: 0, total: 1 } };
  const parts = yield* perform(learnParts, { ...training, engine });

  const used = [...new Set(parts.flatMap(({ fitted }) => fitted.basis.inputs))].toSorted(
    (a, b) => a - b,
  );
  const places = new Map(used.map((input, place) => [input, place]));
  const model: Model = {
    format: 'sonde-model',
    version: MODEL_VERSION,
    engine,
    options: training.options,
    rows: comparison.rows,
    inputs: used.map((k) => inputs[k]),
    levels: levels.filter(({ name }) => used.some((k) => inputs[k].name === name)),
    responses: training.responses.map(({ values: _, ...response }, r) => ({
      ...response,
      widening: wideningOf(folds.get(engine)!.flatMap(({ checks }) => checks[r])),
    })),
    parts: parts.map(({ fitted }) => ({
      ...fitted,
      basis: { ...fitted.basis, inputs: fitted.basis.inputs.map((k) => places.get(k)!) },
    })),
    ...(training.tasks && {
      tasks: {
        column: request.task!,
        names: [...training.tasks.names],
        parts: training.tasks.names.map((_, t) => parts.map(({ byTask }) => byTask![t])),
      },
    }),
  };
  const [{ noise }] = model.parts;
  return {
    model,
    comparison,
    ...(parts[0].scores && { selection: selectionOf(parts, prepared) }),
    ...(parts[0].inclusion && chancesOf(parts, prepared)),
    relevance: relevanceOf(model),
    ...(noise.length > 1 && {
      noiseCorrelations: noise.map((row, a) =>
        row.map((entry, b) => entry / Math.sqrt(noise[a][a] * noise[b][b])),
      ),
    }),
    warnings: [
      ...prepared.warnings,
      ...(parts.every(({ converged }) => converged)
        ? []
        : [`${engine} had not quite settled when it was stopped.`]),
      ...parts.flatMap(({ fitted, scores }) =>
        scores
          ? doubtfulWarnings(
              fitted.basis.inputs.map((k) => scores[k]),
              inputs.length,
            )
          : [],
      ),
    ],
  };
}
