// Mixed effects: every task is the population's coefficients plus a deviation of its own.

import { Matrix } from '#numerics';
import { z } from 'zod';
import { because, diagnosed, type Engine, type Findings } from '../../engine.js';
import { type Data, groupIndices, oneSidedRefusal, scalesMatching } from '../../model.js';
import { splitByTask } from '../../tasks.js';
import { MixedEffects, type Subject, subjectOf } from './effects.js';
import { learnComponents } from './learning.js';

const LARGEST_DIMENSION = 300;

const options = z.strictObject({
  correlated: z
    .boolean()
    .optional()
    .describe("Learns how a task's deviations go together, as a level and a slope may."),
  nested: z
    .boolean()
    .optional()
    .describe(
      'Tasks are named SUBJECT/PART, and the parts of a subject are more alike than others.',
    ),
});

const subjectName = (task: string, nested: boolean): string => (nested ? task.split('/')[0] : task);

/** Those that have rows. */
function subjectsIn(data: Data, nested: boolean): Map<string, Subject> {
  const members = new Map<string, [string, Data][]>();
  splitByTask(data).forEach((own, t) => {
    const task = data.tasks?.names[t] ?? '';
    const name = subjectName(task, nested);
    if (own.rows.rows > 0) members.set(name, [...(members.get(name) ?? []), [task, own]]);
  });
  return new Map(Array.from(members, ([name, tasks]) => [name, subjectOf(tasks)]));
}

export const mixed: Engine = {
  summary: 'Mixed effects: a population curve, and one for each task from a few readings.',
  version: 1,
  options,
  sharesTasks: true,
  isWorthTrying: ({ hasTasks }) => Boolean(hasTasks),
  refusal: (model) =>
    because(
      groupIndices(model).length > LARGEST_DIMENSION
        ? `it takes at most ${LARGEST_DIMENSION} coefficients, and this model has ${groupIndices(model).length}`
        : oneSidedRefusal(model),
    ),
  rowLimit: () => Infinity,

  fit(model, data, { maxIterations = 500, options: given = {} }) {
    const { correlated, nested = false } = options.parse(given);
    const subjects = [...subjectsIn(data, nested).values()];
    const { components, logEvidence, determined, ...course } = learnComponents(model, subjects, {
      correlated,
      nested,
      steps: maxIterations,
    });
    const { noise, population, subject, nested: inner } = components;
    const totals = population.map(
      (variance, j) => variance + subject.get(j, j) + (inner?.[j] ?? 0),
    );
    return {
      scales: [noise, ...scalesMatching(model, totals)],
      logEvidence,
      determined,
      diagnostics: diagnosed('The mixed model', course, { subjects: subjects.length }),
      parameters: {
        population: [...population],
        subject: [...subject.data],
        ...(inner && { nested: [...inner] }),
      },
    };
  },

  findings(_, data, { scales: [noise], parameters }) {
    const isNested = 'nested' in parameters;
    const subjects = subjectsIn(data, isNested);
    const places = new Map(Array.from(subjects.keys(), (name, place) => [name, place]));
    const size = data.rows.columns;
    const effects = new MixedEffects([...subjects.values()], {
      noise,
      population: Float64Array.from(parameters.population),
      subject: new Matrix(size, size, Float64Array.from(parameters.subject)),
      ...(isNested && { nested: Float64Array.from(parameters.nested) }),
    });
    const found = new Map<string, Findings>();
    return (task = '') =>
      found.get(task) ??
      found.set(task, effects.findings(places.get(subjectName(task, isNested)), task)).get(task)!;
  },
};
