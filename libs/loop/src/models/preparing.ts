// From a table and a request to the numbers that an engine learns from.

import { type LearnerName, learners, type TableShape } from '#inference';
import { checkTaskCount, firstRepeat, InputError, quote, tasksOfRuns } from '#problems';
import {
  columnFinder,
  type Dataset,
  encode,
  inputsOf,
  responseOf,
  subset,
  tasksOfRows,
} from './dataset.js';
import type { Model } from './file.js';
import type { Training } from './learning.js';
import type { ComparisonRequest } from './schemas.js';

const FEWEST_ROWS = 4;

export interface Prepared extends Pick<Model, 'inputs' | 'levels'> {
  readonly training: Omit<Training, 'engine'>;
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
      ? tasksOfRuns(tasksOfRows(dataset, task).map((name) => ({ task: name })))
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
    training: { options, seed, inputs: encode(dataset, encoding), responses, tasks },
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
export function preparer(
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
