import { inTask } from '../candidates.js';
import { type Fault, InputError, quoteAll, readEach } from '../errors.js';
import type { Candidate, Settings } from '../fields.js';
import type { RowProblem } from '../problem.js';
import { readResult } from '../results.js';
import { shortlistOf } from '../shortlist.js';
import { acrossTasks, declaredTasks, offeredIn, taskHeading } from '../tasks.js';
import { categoryFactor } from './category.js';
import { constraintsOf, levelOf } from './constraints.js';
import { costFunction } from './costs.js';
import type { FactorDefinition, FactorsDefinition } from './definition.js';
import type { Factor } from './factor.js';
import { modelChooser } from './models/choice.js';
import { quantityFromLevels, quantityFromRange } from './quantity.js';
import { factorialSpace } from './space.js';

/** In half-widths of a range: an amount that was weighed out misses its mark by about this much. */
const SLACK = 0.1;
/** As a fraction of a sum of such amounts. */
const SUM_SLACK = 0.02;

export function factorsProblem(definition: FactorsDefinition): RowProblem {
  const { factors: definitions, responses, blocks = [], candidates, controls = [] } = definition;
  const factors = definitions.map(factorOf);
  const read = (candidate: Candidate): Candidate => ({
    settings: readSettings(factors, candidate),
  });
  const constraints = constraintsOf(factors, definition.constraints ?? []);
  const listed =
    candidates && readEach('candidates', candidates, (each) => inTask(read(each), each.task));

  return {
    field: 'settings',
    replicates: definition.replicates ?? false,
    layout: {
      responses,
      blocks,
      task: taskHeading(definition, [...blocks, ...factors.map(({ name }) => name)]),
      columns: factors.map(({ name, levels }, i) => ({ name, levels, unit: definitions[i].unit })),
      cellsOf: ({ settings }) => factors.map(({ name }) => settings![name]),
      candidateOf: (cells) => ({
        settings: Object.fromEntries(
          cells.flatMap((cell, i) => (cell === undefined ? [] : [[factors[i].name, cell]])),
        ),
      }),
    },
    read,
    readResult: (input, base) => readResult(responses, blocks, input, base),
    tasks: declaredTasks(definition),
    modelFor: modelChooser(factors, definition),
    costOf: costFunction(definition, listed),
    search: (whole) =>
      acrossTasks(whole, (request, task) => {
        if (!listed) return factorialSpace(factors, constraints, request);
        const fixed = Object.entries(request.fixed ?? {});
        const allows = ({ settings }: Candidate): boolean =>
          constraints.allows(settings!) &&
          fixed.every(([name, value]) => settings![name] === value);
        const allowedAt = (i: number): Candidate | undefined =>
          allows(listed[i]) ? offeredIn(task, listed[i]) : undefined;
        return { shortlist: shortlistOf(listed.length, allowedAt, request) };
      }),
    laboratory: {
      shared: definitions.flatMap(({ name, shared }) => (shared ? [name] : [])),
      controls: readEach('controls', controls, read),
      readFixed: (fixed) =>
        Object.fromEntries(
          Object.entries(fixed).map(([name, value]) => [
            name,
            levelOf(factors, 'fixed', name, value),
          ]),
        ),
      farOutside: (settings) =>
        factors
          .filter(
            (factor) => !factor.levels && Math.abs(factor.position(settings[factor.name])) > 2,
          )
          .map(({ name }) => name),
      isWithin: ({ settings }, fixed = {}) =>
        constraints.allows(settings!, SUM_SLACK) &&
        factors.every((factor) => {
          const at = factor.position(settings![factor.name]);
          return Object.hasOwn(fixed, factor.name)
            ? Math.abs(at - factor.position(fixed[factor.name])) <= SLACK
            : factor.levels !== undefined || Math.abs(at) <= 1 + SLACK;
        }),
    },
  };
}

function factorOf({ name, levels, range, step, integer, descriptors }: FactorDefinition): Factor {
  if (!levels) return quantityFromRange(name, range!, step ?? (integer ? 1 : undefined));
  return levels.every((level) => typeof level === 'number')
    ? quantityFromLevels(name, levels)
    : categoryFactor(name, levels, descriptors);
}

function readSettings(factors: readonly Factor[], { settings }: Candidate): Settings {
  if (!settings)
    throw InputError.at(['settings'], 'is missing; it must give a value for each factor');
  const names = factors.map(({ name }) => name);
  const faults: Fault[] = [
    ...Object.keys(settings)
      .filter((name) => !names.includes(name))
      .map((name) => ({
        path: ['settings', name],
        message: `is not a factor; the factors are ${quoteAll(names)}`,
      })),
    ...names
      .filter((name) => !Object.hasOwn(settings, name))
      .map((name) => ({
        path: ['settings', name],
        message: 'is missing; every factor needs a value',
      })),
  ];
  if (faults.length > 0) throw new InputError(faults);
  return Object.fromEntries(
    factors.map((factor) => [factor.name, factor.read(settings[factor.name])]),
  );
}
