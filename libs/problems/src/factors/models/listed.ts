// The listed effects alone, as the columns of a sparse linear model.

import { Matrix, sum } from '#numerics';
import { InputError } from '../../errors.js';
import type { Result } from '../../fields.js';
import type { Basis } from '../../models/sparse.js';
import type { FactorsDefinition } from '../definition.js';
import type { Factor } from '../factor.js';
import { formulate } from './formulation.js';
import { columnName, effectsOf, type Term, termsOf, writeRow } from './terms.js';

const MOST_COLUMNS = 12_000;
const MOST_COLUMNS_IN_A_TERM = 2500;

export function listedBasis(
  factors: readonly Factor[],
  { model = {}, tasks }: FactorsDefinition,
): Basis {
  const terms = termsOf(factors, model.interactions ?? true);
  const dimension = 1 + sum(terms.map(({ size }) => size));
  checkSize(factors, terms, dimension);
  return {
    dimension,
    fitting: model as Basis['fitting'],
    tasks,
    nameOf: (j) => columnName(factors, terms, j),
    rowsOf(candidates) {
      const rows = new Matrix(candidates.length, dimension);
      candidates.forEach(({ settings }, i) => writeRow(rows.row(i), factors, terms, settings!));
      return rows;
    },
    formulate: ({ values }) => formulate(model, terms, values),
    effects: (findings) => effectsOf(factors, terms, findings),
  };
}

/** The first thing in a study that only the default model can take. */
export function beyondListed(
  { factors, responses, blocks }: FactorsDefinition,
  results: readonly Result[],
): string | undefined {
  const needs = {
    'a yes/no response': responses.some(({ type }) => type === 'binary'),
    blocks: blocks?.length,
    descriptors: factors.some(({ descriptors }) => descriptors),
    'a censored result': results.some(({ censored }) => censored),
    "a result's own sd": results.some(({ sd }) => sd),
  };
  return Object.entries(needs).find(([, needed]) => needed)?.[0];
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
