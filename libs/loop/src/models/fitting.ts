// Fitting a model to a table, and comparing engines on it.

import { doubtfulWarnings, type LearnerName, learners, type TableShape } from '#inference';
import {
  checkChoice,
  checkTaskCount,
  tasksOfRuns,
  fields,
  firstRepeat,
  inParallel,
  InputError,
  perform,
  quote,
  type Work,
} from '#problems';
import { z } from 'zod';
import {
  columnFinder,
  type Dataset,
  encode,
  inputsOf,
  responseOf,
  subset,
  tasksIn,
} from './dataset.js';
import { type Model, MODEL_VERSION, modelFile } from './file.js';
import { chancesOf, relevanceOf, selectionOf } from './findings.js';
import { learnParts, type Lesson, validateTable } from './learning.js';
import {
  type EngineComparison,
  engineComparison,
  type Fold,
  foldsOf,
  ranked,
  scoresOf,
  USUAL_FOLDS,
  wideningOf,
} from './validation.js';

const FEWEST_ROWS = 4;

export const comparisonRequest = z.strictObject({
  responses: z.array(z.string()).min(1).max(50),
  task: z
    .string()
    .optional()
    .describe(
      'The column of tasks. To an engine that does not share between tasks, it is a category.',
    ),
  engines: z
    .array(fields.engineName)
    .min(1)
    .optional()
    .describe('Default: those that suit the table.'),
  options: fields.engineOptions.default({}),
  folds: z.int().min(2).max(100).default(USUAL_FOLDS),
  seed: z.int().default(0),
});

export const fitReport = z.object({
  model: modelFile,
  comparison: engineComparison,
  selection: z
    .array(
      z.object({
        response: z.string(),
        input: z.string(),
        z: z.number(),
        kept: z.boolean(),
        doubtful: z.boolean(),
        weight: z.number(),
      }),
    )
    .optional()
    .describe(
      "For sbl: the inputs that were kept, and the nearest misses. Weights are in the table's units.",
    ),
  inclusion: z
    .array(z.object({ response: z.string(), input: z.string(), probability: z.number() }))
    .optional()
    .describe(
      'For spike-slab and pursuit: the chance that each input has a weight, in a new task if there are tasks. The likeliest first.',
    ),
  rivals: z
    .array(z.object({ response: z.string(), inputs: z.array(z.string()), probability: z.number() }))
    .optional()
    .describe('For pursuit: the likeliest sets of inputs.'),
  relevance: z
    .array(z.object({ input: z.string(), share: z.number() }))
    .optional()
    .describe("Each input's share of the kernels' scales, where they differ. The largest first."),
  noiseCorrelations: z
    .array(z.array(z.number()))
    .optional()
    .describe('Of responses that were fitted together.'),
  warnings: z.array(z.string()),
});

export type ComparisonRequest = z.output<typeof comparisonRequest>;
export type FitReport = z.infer<typeof fitReport>;

export interface Prepared extends Pick<Model, 'inputs' | 'levels'> {
  readonly lesson: Omit<Lesson, 'engine'>;
  readonly shapes: readonly TableShape[];
  readonly warnings: readonly string[];
}

/** With `isShared`, the tasks are no input. */
function prepare(
  whole: Dataset,
  { responses: names, options, seed, task }: ComparisonRequest,
  isShared: boolean,
): Prepared {
  if (firstRepeat(names) >= 0)
    throw InputError.at(['responses'], `names ${quote(names[firstRepeat(names)])} twice`);
  const given = names.map(columnFinder(whole));
  const dataset = subset(
    whole,
    [...whole.rows.keys()].filter((i) => given.every((values) => values[i] !== undefined)),
  );
  const { length } = dataset.rows;
  if (length < FEWEST_ROWS)
    throw InputError.at(
      [],
      `only ${length} rows have a result, and a model needs at least ${FEWEST_ROWS}`,
    );
  const responses = names.map((name) => responseOf(dataset, name));
  const tasks =
    task !== undefined && isShared
      ? tasksOfRuns(tasksIn(dataset, task).map((name) => ({ task: name })))
      : undefined;
  checkTaskCount(tasks?.names ?? []);
  const encoding = inputsOf(
    dataset,
    tasks ? [...names, task!] : names,
    'graph' in options || 'support' in options,
    task,
  );
  return {
    ...encoding,
    lesson: { options, seed, inputs: encode(dataset, encoding), responses, tasks },
    shapes: responses.map(({ classes }) => ({
      rows: length,
      inputs: encoding.inputs.length,
      outputs: names.length,
      isBinary: classes !== undefined,
      hasTasks: task !== undefined,
    })),
    warnings:
      length < whole.rows.length
        ? [`Left out ${whole.rows.length - length} of the rows, which lack a result.`]
        : [],
  };
}

/** The table as each engine takes it. */
function preparer(
  dataset: Dataset,
  request: ComparisonRequest,
): (engine?: LearnerName) => Prepared {
  const forms = new Map<boolean, Prepared>();
  return (engine) => {
    const isShared =
      request.task !== undefined && (!engine || learners[engine].sharesTasks === true);
    return (
      forms.get(isShared) ?? forms.set(isShared, prepare(dataset, request, isShared)).get(isShared)!
    );
  };
}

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

  const { inputs, tasks } = preparedFor().lesson;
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
        heldOuts.map((heldOut) => ({ ...preparedFor(engine).lesson, engine, heldOut })),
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
  const { lesson, inputs, levels } = prepared;
  yield { progress: { stage: 'Fitting', done: 0, total: 1 } };
  const parts = yield* perform(learnParts, { ...lesson, engine });

  const used = [...new Set(parts.flatMap(({ fitted }) => fitted.basis.inputs))].toSorted(
    (a, b) => a - b,
  );
  const places = new Map(used.map((input, place) => [input, place]));
  const model: Model = {
    format: 'sonde-model',
    version: MODEL_VERSION,
    engine,
    options: lesson.options,
    rows: comparison.rows,
    inputs: used.map((k) => inputs[k]),
    levels: levels.filter(({ name }) => used.some((k) => inputs[k].name === name)),
    responses: lesson.responses.map(({ values: _, ...response }, r) => ({
      ...response,
      widening: wideningOf(folds.get(engine)!.flatMap(({ checks }) => checks[r])),
    })),
    parts: parts.map(({ fitted }) => ({
      ...fitted,
      basis: { ...fitted.basis, inputs: fitted.basis.inputs.map((k) => places.get(k)!) },
    })),
    ...(lesson.tasks && {
      tasks: {
        column: request.task!,
        names: [...lesson.tasks.names],
        parts: lesson.tasks.names.map((_, t) => parts.map(({ byTask }) => byTask![t])),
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
