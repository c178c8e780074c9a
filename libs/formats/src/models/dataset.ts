// A table as the columns of a model: numbers, or words.

import type { models } from '#loop';
import { fields, quote, quoteAll } from '#problems';
import { z } from 'zod';
import { tableOptions, texts } from '../sheets/options.js';
import { wordOf, yesOrNo } from '../sheets/readings.js';
import { asTableError } from '../sheets/refusal.js';
import { engineOptionsIn } from '../engine-options.js';
import { FormatError } from '../errors.js';
import { readTable } from '../tables/files.js';
import { areMostlyNumbers, isMissing, isNumeric, numberReader } from '../tables/numbers.js';
import {
  cellsIn,
  looseForm,
  matches,
  namesIn,
  requireColumn,
  type Table,
} from '../tables/table.js';

const IDENTIFIER = /^(|id|trial|run|run order|sample|.*[ _.]id)$/i;

export const datasetOptions = tableOptions.omit({ blank: true });

export const fitOptions = datasetOptions.extend({
  response: texts('A column to predict.').unwrap(),
  inputs: texts(
    'The columns to predict from, with commas between. Default: all others but ids and free text.',
  ),
  ignore: texts('Columns to leave out, with commas between.'),
  engine: z
    .preprocess(
      (given) => (typeof given === 'string' ? [given] : given),
      z.array(fields.engineName),
    )
    .optional()
    .describe('Default: the best by cross-validation. May be repeated.'),
  task: z
    .string()
    .optional()
    .describe('A column that says which related experiment each row belongs to.'),
  option: texts('As NAME=VALUE.'),
  folds: z.coerce.number().int().min(2).max(100).optional(),
  seed: z.coerce.number().int().optional(),
});

export type DatasetOptions = z.output<typeof datasetOptions>;
export type FitOptions = z.output<typeof fitOptions>;

function numbersIn(
  table: Table,
  column: number,
  { decimal }: DatasetOptions,
): (number | undefined)[] {
  const read = numberReader(table, column, decimal);
  return table.rows.map((row) => (isMissing(row.cells[column]) ? undefined : read(row)));
}

/** Each word takes its commonest spelling, or the model's. Short ones that recur, such as Co and CO, stay apart. */
function wordsIn(table: Table, column: number, known?: readonly string[]): (string | undefined)[] {
  const cells = cellsIn(table, column);
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  const words = known ?? [...counts.keys()].toSorted((a, b) => counts.get(b)! - counts.get(a)!);
  const usual = new Map(words.toReversed().map((word) => [looseForm(word), word]));
  const isOwn = (cell: string): boolean =>
    known ? known.includes(cell) : counts.get(cell)! > 1 && cell.length <= 3;
  return cells.map((cell) =>
    cell === '' ? undefined : isOwn(cell) ? cell : (usual.get(looseForm(cell)) ?? cell),
  );
}

function resultsIn(
  table: Table,
  column: number,
  options: DatasetOptions,
): models.Dataset['columns'][number]['values'] {
  if (areMostlyNumbers(cellsIn(table, column))) return numbersIn(table, column, options);
  const words = wordsIn(table, column).map((word, _, all) =>
    word === undefined || (isMissing(word) && !(word === '-' && all.includes('+')))
      ? undefined
      : word,
  );
  const answerOf = (word: string): boolean | undefined =>
    word === '+' || word === '-' ? word === '+' : yesOrNo(word);
  return words.every((word) => word === undefined || answerOf(word) !== undefined)
    ? words.map((word) => (word === undefined ? word : answerOf(word)))
    : words;
}

/** What to fit, and how. Throws a TableError. */
export async function readExamples(
  bytes: Uint8Array,
  options: FitOptions,
): Promise<{ dataset: models.Dataset; request: unknown; notices: string[] }> {
  const notices: string[] = [];
  try {
    const table = await readTable(bytes, options.response, options);
    const { header, rows } = table;
    notices.push(...table.notices);
    const listed = (given?: readonly string[]): number[] =>
      namesIn(table, given).map((name) => requireColumn(table, name));
    const [responses, ignored] = [listed(options.response), listed(options.ignore)];
    const task = options.task === undefined ? undefined : requireColumn(table, options.task);
    if (responses.includes(task!))
      throw new FormatError(`${quote(options.task)} cannot be both the task and a response`);
    const others = [...header.keys()].filter(
      (column) =>
        !responses.includes(column) &&
        !ignored.includes(column) &&
        column !== task &&
        cellsIn(table, column).some(Boolean),
    );
    const isUnfit = (column: number): boolean => {
      if (IDENTIFIER.test(header[column])) return true;
      const cells = cellsIn(table, column);
      return (
        !areMostlyNumbers(cells) &&
        (2 * new Set(cells.map(looseForm)).size > rows.length + 1 ||
          2 * cells.filter(Boolean).length < rows.length)
      );
    };
    const unfit = options.inputs ? [] : others.filter(isUnfit);
    const inputs = options.inputs
      ? listed(options.inputs)
      : others.filter((column) => !unfit.includes(column));
    if (unfit.length > 0)
      notices.push(
        `Left out ${quoteAll(unfit.map((column) => header[column]))}, as ids or free text. --inputs can name any.`,
      );
    const both = inputs.find((column) => responses.includes(column));
    if (both !== undefined)
      throw new FormatError(`${quote(header[both])} cannot be both an input and a response`);
    const twice = inputs.find((column) => matches(header, header[column]).length > 1);
    if (twice !== undefined) requireColumn(table, header[twice]);

    const columns = [
      ...(task === undefined ? [] : [{ name: header[task], values: wordsIn(table, task) }]),
      ...[...new Set(inputs)]
        .filter((column) => column !== task)
        .map((column) => ({
          name: header[column],
          values: areMostlyNumbers(cellsIn(table, column))
            ? numbersIn(table, column, options)
            : wordsIn(table, column),
        })),
      ...responses.map((column) => ({
        name: header[column],
        values: resultsIn(table, column, options),
      })),
    ];
    const { engine: engines, option, folds, seed } = options;
    return {
      dataset: { columns, rows: rows.map(({ number }) => number) },
      request: {
        responses: responses.map((column) => header[column]),
        task: task === undefined ? undefined : header[task],
        engines,
        options: engineOptionsIn(option),
        folds,
        seed,
      },
      notices,
    };
  } catch (error) {
    throw asTableError(error, notices);
  }
}

/** The columns that a model needs. Throws a TableError. */
export async function readQueries(
  bytes: Uint8Array,
  model: models.Model,
  options: DatasetOptions,
): Promise<{ dataset: models.Dataset; table: Table }> {
  try {
    const names = [...new Set(model.inputs.map(({ name }) => name))];
    const table = await readTable(bytes, names.slice(0, 5), options);
    const { tasks } = model;
    const columns = names.map((name) => {
      const [column, words] = [
        requireColumn(table, name),
        model.levels.find((each) => each.name === name),
      ];
      return {
        name,
        values: words ? wordsIn(table, column, words.levels) : numbersIn(table, column, options),
      };
    });
    if (tasks)
      columns.push({
        name: tasks.column,
        values: wordsIn(table, requireColumn(table, tasks.column), tasks.names),
      });
    return { dataset: { columns, rows: table.rows.map(({ number }) => number) }, table };
  } catch (error) {
    throw asTableError(error, []);
  }
}

/** The table's own rows, with the predictions beside them. */
export function withPredictions(
  table: Table,
  { responses }: models.Model,
  predictions: readonly ReturnType<typeof models.predictWithModel>['predictions'][number][],
  options: DatasetOptions,
): (string | number)[][] {
  const header = responses.flatMap(({ name, classes }) => [
    `predicted ${name}`,
    classes ? `probability of ${wordOf(classes[1])}` : `predicted ${name} sd`,
    `${name} low (5%)`,
    `${name} high (95%)`,
  ]);
  // Plain numbers are written as numbers. A barcode or a lot such as 1E3 stays as it was typed.
  const readers = table.header.map(
    (heading, column) =>
      !IDENTIFIER.test(heading) &&
      cellsIn(table, column).every(
        (cell) => isNumeric(cell) && /^-?(0|[1-9]\d{0,8})([.,]\d{1,6})?$/.test(cell),
      ) &&
      numberReader(table, column, options.decimal),
  );
  const rows = table.rows.map((row, i) => [
    ...row.cells.map((cell, column) => (readers[column] ? readers[column](row) : cell)),
    ...responses.flatMap(({ name, classes }) => {
      const { mean, sd, interval } = predictions[i].responses?.[name] ?? predictions[i];
      const figures = [mean, sd, ...interval].map((figure) => Number(figure.toPrecision(8)));
      return classes ? [wordOf(classes[Number(mean > 0.5)]), ...figures.toSpliced(1, 1)] : figures;
    }),
  ]);
  return [[...table.header, ...header], ...rows];
}
