import { Matrix, sum } from '#numerics';
import { type Fault, InputError, quoteAll, readEach } from '../errors.js';
import type { Candidate, Settings } from '../fields.js';
import type { RowProblem } from '../problem.js';
import { readResult } from '../results.js';
import { spaceOf } from '../shortlist.js';
import { categoryFactor } from './category.js';
import { constraintsOf, levelOf } from './constraints.js';
import type { FactorDefinition, FactorsDefinition } from './definition.js';
import type { Factor } from './factor.js';
import { formulate } from './formulation.js';
import { quantityFromLevels, quantityFromRange } from './quantity.js';
import { remainderOf } from './remainder.js';
import { factorialSpace } from './space.js';
import { effectsOf, type Term, termsOf, writeRow } from './terms.js';

const MOST_COLUMNS = 12_000;
const MOST_COLUMNS_IN_A_TERM = 2500;

export function factorsProblem({
  factors: definitions,
  candidates,
  constraints: constraintDefinitions = [],
  responses,
  blocks = [],
  model = {},
}: FactorsDefinition): RowProblem {
  const factors = definitions.map(factorOf);
  const terms = termsOf(factors, model.interactions ?? true);
  const listedSize = 1 + sum(terms.map(({ size }) => size));
  checkSize(factors, terms, listedSize);
  const remainder = remainderOf(factors);
  const dimension = listedSize + remainder.size;

  const read = (candidate: Candidate): Candidate => ({
    settings: readSettings(factors, candidate),
  });
  const constraints = constraintsOf(factors, constraintDefinitions);
  const listed = candidates && readEach('candidates', candidates, read);
  const problem: RowProblem = {
    field: 'settings',
    fitting: model,
    readResult: (input, base) => readResult(responses, blocks, input, base),
    dimension,
    replicates: false,
    layout: {
      responses,
      blocks,
      columns: factors.map(({ name, levels }, i) => ({ name, levels, unit: definitions[i].unit })),
      cellsOf: ({ settings }) => factors.map(({ name }) => settings![name]),
      candidateOf: (cells) => ({
        settings: Object.fromEntries(
          cells.flatMap((cell, i) => (cell === undefined ? [] : [[factors[i].name, cell]])),
        ),
      }),
    },
    read,
    rowsOf(chosen) {
      const rows = new Matrix(chosen.length, dimension);
      chosen.forEach(({ settings }, i) => {
        writeRow(rows.row(i), factors, terms, settings!);
        remainder.write(rows.row(i).subarray(listedSize), settings!);
      });
      return rows;
    },
    formulate: ({ values }) => formulate(model, terms, remainder.size, values),
    readFixed: (fixed) =>
      Object.fromEntries(
        Object.entries(fixed).map(([name, value]) => [
          name,
          levelOf(factors, 'fixed', name, value),
        ]),
      ),
    searchSpace(request) {
      if (!listed) return factorialSpace(problem, factors, constraints, request);
      const fixed = Object.entries(request.fixed ?? {});
      const allowed = listed.filter(
        ({ settings }) =>
          constraints.allows(settings!) &&
          fixed.every(([name, value]) => settings![name] === value),
      );
      return spaceOf(problem, allowed, request);
    },
    coefficients: (posterior, offset) => [
      {
        name: 'intercept',
        mean: offset + posterior.mean[0],
        sd: Math.sqrt(posterior.variances()[0]),
      },
      ...terms.flatMap((term) => effectsOf(factors, term, posterior)),
    ],
  };
  return problem;
}

function factorOf({ name, levels, range, step }: FactorDefinition): Factor {
  if (!levels) return quantityFromRange(name, range!, step);
  return levels.every((level) => typeof level === 'number')
    ? quantityFromLevels(name, levels)
    : categoryFactor(name, levels);
}

function checkSize(factors: readonly Factor[], terms: readonly Term[], dimension: number): void {
  const remedy = 'use fewer levels, or set model.interactions to false';
  const oversized = terms.find(({ size }) => size > MOST_COLUMNS_IN_A_TERM);
  if (oversized) {
    const name = oversized.parents.map((i) => factors[i].name).join(' × ');
    const message = `${name} has ${oversized.size} effects, and the limit is ${MOST_COLUMNS_IN_A_TERM}; ${remedy}`;
    throw InputError.at(['factors'], message);
  }
  if (dimension > MOST_COLUMNS) {
    throw InputError.at(
      ['factors'],
      `these make ${dimension} effects, and the limit is ${MOST_COLUMNS}; ${remedy}`,
    );
  }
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
