// From named columns to inputs and responses in standard units.

import { Matrix, mean, standardDeviation } from '#numerics';
import { fields, InputError, type Level, quote, quoteAll } from '#problems';
import type { Model, ModelInput, ModelResponse } from './file.js';

const [MOST_INPUTS, MOST_CELLS] = [20_000, 2e7];
const MOST_LEVELS = 200;
/** Of two words, such a one counts as no. */
const NEGATIVE = /^(no|in(?=act|sol|val|eff)|un|neg|absent|control|fail|dead|false)/i;

/** A missing value is undefined. */
export interface Dataset {
  readonly columns: readonly {
    readonly name: string;
    readonly values: readonly (Level | undefined)[];
  }[];
  /** As messages should number each row. */
  readonly rows: readonly number[];
}

export type Row = Readonly<Record<string, Level | null | undefined>>;

export function datasetOf(rows: readonly Row[]): Dataset {
  const names = new Set(rows.flatMap((row) => Object.keys(row)));
  return {
    columns: Array.from(names, (name) => ({
      name,
      values: rows.map((row) => (Object.hasOwn(row, name) ? (row[name] ?? undefined) : undefined)),
    })),
    rows: rows.map((_, i) => i + 1),
  };
}

export function subset({ columns, rows }: Dataset, kept: readonly number[]): Dataset {
  return {
    columns: columns.map(({ name, values }) => ({ name, values: kept.map((i) => values[i]) })),
    rows: kept.map((i) => rows[i]),
  };
}

export function columnFinder({
  columns,
}: Dataset): (name: string) => Dataset['columns'][number]['values'] {
  const byName = new Map(columns.map(({ name, values }) => [name, values]));
  return (name) => {
    if (byName.has(name)) return byName.get(name)!;
    throw InputError.at(
      [],
      `there is no column ${quote(name)}; the columns are ${quoteAll([...byName.keys()])}`,
    );
  };
}

const refusal = ({ rows }: Dataset, i: number, name: string, message: string): InputError =>
  InputError.at([`row ${rows[i]}, column ${quote(name)}`], message);

function numbersIn(
  dataset: Dataset,
  name: string,
  values: Dataset['columns'][number]['values'],
): number[] {
  return values.map((value, i) => {
    if (typeof value === 'number' && Math.abs(value) <= fields.LARGEST) return value;
    throw refusal(
      dataset,
      i,
      name,
      value === undefined ? 'is missing' : `${quote(value)} is not a number`,
    );
  });
}

const isOfNumbers = (values: readonly (Level | undefined)[]): boolean =>
  values.some((value) => typeof value === 'number');

/** A column that never varies gives none, unless it `keepsPlaces`. One of two words gives one. */
export function inputsOf(
  dataset: Dataset,
  responses: readonly string[],
  keepsPlaces: boolean,
  task?: string,
): Pick<Model, 'inputs' | 'levels'> {
  const levels: Model['levels'] = [];
  const inputs = dataset.columns.flatMap(({ name, values }): ModelInput[] => {
    if (responses.includes(name)) return [];
    if (name !== task && isOfNumbers(values)) {
      const numbers = numbersIn(dataset, name, values);
      if (numbers.some((number) => number !== numbers[0]))
        return [{ name, centre: mean(numbers), unit: standardDeviation(numbers) }];
      return keepsPlaces ? [{ name, centre: numbers[0], unit: 1 }] : [];
    }
    if (values.includes(undefined))
      throw refusal(dataset, values.indexOf(undefined), name, 'is missing');
    const words = [...new Set(values.map(String))].toSorted();
    if (name !== task && words.every((word) => word.trim() !== '' && Number.isFinite(Number(word))))
      throw refusal(dataset, 0, name, `${quote(values[0])} is text; give numbers as numbers`);
    if (words.length > MOST_LEVELS)
      throw InputError.at(
        [],
        `${quote(name)} has ${words.length} different words, and the most is ${MOST_LEVELS}; leave it out with --ignore`,
      );
    levels.push({ name, levels: words });
    return words.slice(words.length > 2 ? 0 : 1).map((level) => ({
      name,
      level,
      centre: mean(values.map((value) => Number(String(value) === level))),
      unit: 0.5,
    }));
  });
  if (inputs.length === 0) throw InputError.at([], 'no column of inputs varies');
  if (inputs.length > MOST_INPUTS || inputs.length * dataset.rows.length > MOST_CELLS)
    throw InputError.at(
      [],
      `a model takes at most ${MOST_INPUTS} inputs, and ${MOST_CELLS} numbers in all`,
    );
  return { inputs, levels };
}

/** The task of each row. */
export function tasksOfRows(dataset: Dataset, name: string): string[] {
  return columnFinder(dataset)(name).map((value, i) => {
    if (value === undefined) throw refusal(dataset, i, name, 'is missing');
    return String(value);
  });
}

export function encode(
  dataset: Dataset,
  { inputs, levels }: Pick<Model, 'inputs' | 'levels'>,
): Matrix {
  const columnOf = columnFinder(dataset);
  for (const { name, levels: known } of levels) {
    const at = columnOf(name).findIndex(
      (value) => value === undefined || !known.includes(String(value)),
    );
    if (at >= 0)
      throw refusal(
        dataset,
        at,
        name,
        `${quote(columnOf(name)[at] ?? '')} is none of ${quoteAll(known)}, which the model has seen`,
      );
  }
  const encoded = new Matrix(dataset.rows.length, inputs.length);
  inputs.forEach(({ name, level, centre, unit }, k) => {
    const numbers =
      level === undefined
        ? numbersIn(dataset, name, columnOf(name))
        : columnOf(name).map((value) => Number(String(value) === level));
    numbers.forEach((number, i) => encoded.set(i, k, (number - centre) / unit));
  });
  return encoded;
}

/** Two words are yes or no, and so are 0 and 1, or −1 and 1. */
export function responseOf(dataset: Dataset, name: string): ModelResponse & { values: number[] } {
  const values = columnFinder(dataset)(name);
  const distinct = [...new Set(values as Level[])];
  if (distinct.length < 2)
    throw InputError.at([], `${quote(name)} does not vary, so there is nothing to fit`);
  const classes = distinct.toSorted((a, b) =>
    typeof a === 'number'
      ? a - Number(b)
      : Number(NEGATIVE.test(String(b))) - Number(NEGATIVE.test(String(a))) ||
        String(a).localeCompare(String(b), 'en'),
  );
  if (distinct.length === 2 && (!isOfNumbers(values) || ['0,1', '-1,1'].includes(classes.join())))
    return {
      name,
      classes,
      centre: 0,
      unit: 1,
      widening: 1,
      values: values.map((value) => classes.indexOf(value!)),
    };
  if (!isOfNumbers(values))
    throw InputError.at(
      [],
      `${quote(name)} has ${distinct.length} classes, ${quoteAll(distinct)}. A model takes two; a pool takes more`,
    );
  const numbers = numbersIn(dataset, name, values);
  const [centre, unit] = [mean(numbers), standardDeviation(numbers)];
  return {
    name,
    centre,
    unit,
    widening: 1,
    values: numbers.map((number) => (number - centre) / unit),
  };
}
