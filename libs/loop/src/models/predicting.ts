import { chanceMoments, labelLinks, Predictor } from '#inference';
import { normalQuantile, placesByKey, reachOf, upTo } from '#numerics';
import { type Gaussian, InputError, quoteAll } from '#problems';
import type { Prediction } from '../results.js';
import { type Dataset, encode, subset, tasksOfRows } from './dataset.js';
import type { Model, ModelResponse } from './file.js';
import { outputsAt } from './outputs.js';

/** In sds of the training rows. */
const FAR = 5;

export interface ModelQuery {
  readonly model: Model;
  readonly dataset: Dataset;
  /** The sds with which some inputs will really be set, by name. */
  readonly inputSds?: Readonly<Record<string, number>>;
}

export interface ModelPredictions {
  predictions: Prediction[];
  warnings: string[];
}

export function predictWithModel(query: ModelQuery): ModelPredictions {
  const { model, dataset } = query;
  if (!model.tasks) return predictWithParts(query);
  const { column, names, parts } = model.tasks;
  const tasks = tasksOfRows(dataset, column);
  const unknown = [...new Set(tasks)].filter((task) => !names.includes(task));
  const warnings = new Set(
    unknown.length > 0
      ? [`The model has not seen the ${column} ${quoteAll(unknown)}, and predicts a new one.`]
      : [],
  );
  const predictions: Prediction[] = [];
  for (const [task, rows] of placesByKey(tasks)) {
    const own = predictWithParts({
      ...query,
      model: { ...model, parts: parts[names.indexOf(task)] ?? model.parts },
      dataset: subset(dataset, rows),
    });
    rows.forEach((row, i) => (predictions[row] = own.predictions[i]));
    for (const warning of own.warnings) warnings.add(warning);
  }
  return { predictions, warnings: [...warnings] };
}

function predictWithParts({ model, dataset, inputSds = {} }: ModelQuery): ModelPredictions {
  const { inputs, responses, parts } = model;
  const encoded = encode(dataset, model);
  const variances = inputVariances(model, inputSds);
  const byOutput = parts.flatMap((fitted) => outputsAt(predictorOf(fitted), encoded, variances));

  const reach = reachOf(Math.max(model.rows - 1, 1));
  const predictions = upTo(encoded.rows).map((i) => {
    const each = responses.map((response, r) =>
      inUserTerms(response, byOutput[r].latents[i], byOutput[r].noise, reach),
    );
    return each.length > 1
      ? {
          ...each[0],
          responses: Object.fromEntries(responses.map(({ name }, r) => [name, each[r]])),
        }
      : each[0];
  });
  if (!predictions.every(({ sd, interval }) => [sd, ...interval].every(Number.isFinite)))
    throw InputError.at(
      [],
      'a prediction is not a finite number: the model is damaged, or an input is far out of its range',
    );
  const far = inputs
    .filter((_, k) => upTo(encoded.rows).some((i) => Math.abs(encoded.get(i, k)) > FAR))
    .map(({ name }) => name);
  return {
    predictions,
    warnings:
      far.length > 0
        ? [`Some values of ${quoteAll(far)} lie far from those that the model was fitted to.`]
        : [],
  };
}

function predictorOf(fitted: Model['parts'][number]): Predictor {
  try {
    return new Predictor(fitted);
  } catch (error) {
    throw InputError.at([], `the model is damaged: ${(error as Error).message}`);
  }
}

function inputVariances(
  { inputs, parts, engine }: Model,
  given: NonNullable<ModelQuery['inputSds']>,
): number[] {
  const sds = new Map(Object.entries(given));
  const numeric = inputs.filter(({ level }) => level === undefined).map(({ name }) => name);
  for (const [name, sd] of sds) {
    if (parts.some(({ basis }) => basis.type === 'additive'))
      throw InputError.at(['inputSds'], `does not apply to a model of ${engine}`);
    if (!numeric.includes(name))
      throw InputError.at(
        ['inputSds', name],
        `is none of the model's numeric inputs, ${quoteAll(numeric)}`,
      );
    if (!(sd >= 0 && sd < Infinity))
      throw InputError.at(['inputSds', name], 'must be a standard deviation');
  }
  return inputs.map(({ name, unit }) => ((sds.get(name) ?? 0) / unit) ** 2);
}

function inUserTerms(
  { classes, centre, unit, widening }: ModelResponse,
  { mean, variance }: Gaussian,
  noise: number,
  reach: number,
): Prediction {
  if (classes) {
    const link = labelLinks.logistic;
    const moments = chanceMoments(link, mean, variance);
    const interval = [0.05, 0.95].map((level) =>
      link.chance(mean + normalQuantile(level) * Math.sqrt(variance)),
    );
    return {
      ...moments,
      interval,
      class: classes[Number(moments.mean > 0.5)],
      probabilities: [1 - moments.mean, moments.mean],
    };
  }
  const margin = widening * reach * Math.sqrt(variance + noise);
  return {
    mean: centre + unit * mean,
    sd: unit * widening * Math.sqrt(variance),
    interval: [centre + unit * (mean - margin), centre + unit * (mean + margin)],
  };
}
