// Fitting a model to a table, and comparing engines on it.

import { sum } from '#numerics';
import {
  doubtfulWarnings,
  type Learned,
  type LearnerName,
  learners,
  type LearningTask,
  safeScore,
} from '#inference';
import {
  checkChoice,
  fields,
  firstRepeat,
  inParallel,
  InputError,
  perform,
  quote,
  type Work,
} from '#problems';
import { z } from 'zod';
import { columnFinder, type Dataset, encode, inputsOf, responseOf, subset } from './dataset.js';
import { type Model, MODEL_VERSION, modelFile, type ModelInput } from './file.js';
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
const MOST_REJECTED_LISTED = 5;

export const comparisonRequest = z.strictObject({
  responses: z.array(z.string()).min(1).max(50),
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

export const inputName = ({ name, level }: ModelInput): string =>
  level === undefined ? name : `${name}=${level}`;

interface Prepared extends Pick<Model, 'inputs' | 'levels'> {
  readonly lesson: Omit<Lesson, 'engine'>;
  readonly tasks: readonly LearningTask[];
  readonly warnings: readonly string[];
}

function prepare(whole: Dataset, { responses: names, options, seed }: ComparisonRequest): Prepared {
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
  const encoding = inputsOf(dataset, names, 'graph' in options);
  return {
    ...encoding,
    lesson: { options, seed, inputs: encode(dataset, encoding), responses },
    tasks: responses.map(({ classes }) => ({
      rows: length,
      inputs: encoding.inputs.length,
      outputs: names.length,
      isBinary: classes !== undefined,
    })),
    warnings:
      length < whole.rows.length
        ? [`Left out ${whole.rows.length - length} of the rows, which lack a result.`]
        : [],
  };
}

function* validated(
  { lesson, tasks }: Prepared,
  request: ComparisonRequest,
): Work<{ comparison: EngineComparison; folds: Map<string, Fold[]> }> {
  const { options, seed, responses } = request;
  for (const task of tasks)
    for (const engine of request.engines ?? [undefined]) checkChoice(engine, options, task);
  const reasonAgainst = (engine: LearnerName): string | undefined =>
    tasks
      .map(
        (task) =>
          learners[engine].refusal(task, {})?.reason ??
          (learners[engine].isWorthTrying(task)
            ? undefined
            : 'it seldom suits such a table, unless it is named'),
      )
      .find(Boolean);
  const all = Object.keys(learners) as LearnerName[];
  const engines = [...new Set(request.engines ?? all.filter((engine) => !reasonAgainst(engine)))];

  const { inputs } = lesson;
  const keys = Array.from({ length: inputs.rows }, (_, i) =>
    inputs.data
      .subarray(i * inputs.columns, (i + 1) * inputs.columns)
      .reduce((hash, entry, k) => hash + entry * Math.sin(k + 1), 0),
  );
  const heldOuts = foldsOf(keys.map(String), request.folds, seed);
  const folds = new Map<string, Fold[]>();
  for (const engine of engines) {
    yield { progress: { stage: 'Cross-validating', done: folds.size, total: engines.length } };
    folds.set(
      engine,
      yield* inParallel(
        validateTable,
        heldOuts.map((heldOut) => ({ ...lesson, engine, heldOut })),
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
  return (yield* validated(prepare(dataset, request), request)).comparison;
}

/** Of the engines, it fits the one with the best held-out log density. */
export function* fitTable(dataset: Dataset, request: ComparisonRequest): Work<FitReport> {
  const prepared = prepare(dataset, request);
  const { lesson, inputs, levels } = prepared;
  const { comparison, folds } = yield* validated(prepared, request);
  const engine = comparison.scores[0].engine as LearnerName;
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
  };
  const [{ noise }] = model.parts;
  return {
    model,
    comparison,
    ...(parts[0].scores && { selection: selectionOf(parts, prepared) }),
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

function selectionOf(
  parts: readonly Learned[],
  { inputs, lesson: { responses } }: Prepared,
): FitReport['selection'] {
  return responses.flatMap(({ name, unit }, r) => {
    const {
      fitted: { basis, weights },
      scores = [],
    } = parts[parts.length > 1 ? r : 0];
    const strongest = [...scores.keys()].toSorted((a, b) => scores[b] - scores[a]);
    const missed = strongest
      .filter((k) => !basis.inputs.includes(k))
      .slice(0, MOST_REJECTED_LISTED);
    return [...strongest.filter((k) => basis.inputs.includes(k)), ...missed].map((k) => {
      const at = basis.inputs.indexOf(k);
      const weight =
        at < 0 ? 0 : (weights[at + 1][parts.length > 1 ? 0 : r] * unit) / inputs[k].unit;
      return {
        response: name,
        input: inputName(inputs[k]),
        z: scores[k],
        kept: at >= 0,
        doubtful: at >= 0 && scores[k] < safeScore(inputs.length),
        weight,
      };
    });
  });
}

function relevanceOf({ inputs, parts }: Model): FitReport['relevance'] {
  const totals = inputs.map(() => 0);
  for (const { basis } of parts)
    for (const row of basis.gains ? [basis.gains] : basis.scales)
      row.forEach((entry, k) => (totals[basis.inputs[k]] += Math.abs(entry)));
  if (totals.every((total) => total === totals[0])) return undefined;
  return inputs
    .map((input, k) => ({ input: inputName(input), share: totals[k] / sum(totals) }))
    .toSorted((a, b) => b.share - a.share);
}
