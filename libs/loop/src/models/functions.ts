// Models for the library's users, on rows as plain objects.

import type { LearnerName } from '#inference';
import { type EngineOptions, parse, runHere } from '#problems';
import { type EngineSummary, listEngines } from './catalogue.js';
import { datasetOf, type Row } from './dataset.js';
import { type Model, readModel } from './file.js';
import { compareOnTable, fitTable } from './fitting.js';
import { type ModelPredictions, type ModelQuery, predictWithModel } from './predicting.js';
import { type ComparisonRequest, comparisonRequest, type FitReport } from './schemas.js';
import type { EngineComparison } from './validation.js';

export interface FitOptions {
  /** Every other field of a row is an input. */
  readonly response: string | readonly string[];
  /** One, or those to choose among. */
  readonly engine?: LearnerName | readonly LearnerName[];
  readonly options?: EngineOptions;
  /** The field that says which related experiment a row belongs to. */
  readonly task?: string;
  readonly folds?: number;
  readonly seed?: number;
}

export type PredictOptions = Pick<ModelQuery, 'inputSds'>;

function requestOf({ response, engine, ...rest }: FitOptions): ComparisonRequest {
  return parse(comparisonRequest, {
    ...rest,
    responses: [response].flat(),
    engines: engine && [engine].flat(),
  });
}

export function fit(rows: readonly Row[], options: FitOptions): FitReport {
  return runHere(fitTable(datasetOf(rows), requestOf(options)));
}

export function compare(rows: readonly Row[], options: FitOptions): EngineComparison {
  return runHere(compareOnTable(datasetOf(rows), requestOf(options)));
}

export function predict(
  model: Model,
  rows: readonly Row[],
  { inputSds }: PredictOptions = {},
): ModelPredictions {
  const read = readModel(model);
  return rows.length > 0
    ? predictWithModel({ model: read, dataset: datasetOf(rows), inputSds })
    : { predictions: [], warnings: [] };
}

export function engines(): EngineSummary[] {
  return listEngines().engines;
}
