// How to read a table. The command's flags and the routes' query parameters both fill these.

import { fields } from '#problems';
import { z } from 'zod';

/** A parameter that is given once arrives bare. */
export const texts = (description: string): z.ZodOptional<z.ZodType<string[]>> =>
  z
    .preprocess((given) => (typeof given === 'string' ? [given] : given), z.array(z.string()))
    .optional()
    .describe(`${description} May be repeated.`);

export const flag = z.union([z.boolean(), z.stringbool()]).optional();

export const tableOptions = z.strictObject({
  encoding: z.string().optional().describe('If it is not Unicode or Windows-1252.'),
  worksheet: z.string().optional().describe('Default: the first with a response.'),
  decimal: z.enum(['point', 'comma']).optional().describe('Settles numbers such as 1,234.'),
  blank: z
    .enum(['none', 'skip'])
    .optional()
    .describe('An empty factor cell is the level "none" or the amount 0; or its row is skipped.'),
});

export const sheetOptions = tableOptions.extend({
  rows: z
    .enum(['knockouts', 'knockdowns', 'wild-type'])
    .optional()
    .describe(
      'For a network table with no column of perturbations: row i is that of gene i, or every row is unperturbed.',
    ),
  allNew: flag.describe('Every row without a trial is a new run, even if it equals a stored one.'),
});

export const excerptOptions = tableOptions.pick({ encoding: true, worksheet: true }).extend({
  response: texts('A column by which to find the header, which is otherwise guessed.'),
  row: z
    .preprocess((given) => [given].flat(), z.array(z.coerce.number().int().min(1)).max(100))
    .optional()
    .describe('A row to show besides the first few. May be repeated.'),
});

export const tableStudyOptions = tableOptions.extend({
  response: texts('A column of results.').nonoptional(
    'is missing; it must name the column of results',
  ),
  factors: texts('The factor columns, with commas between. Default: inferred.'),
  ignore: texts('Columns that are not factors.'),
  block: texts('A column of blocks, such as plate or day.'),
  task: z
    .string()
    .optional()
    .describe(
      'A column that says which related experiment each row belongs to. Default: one named task.',
    ),
  linear: flag.describe('Make a linear study: the columns are the entries of each row.'),
  engine: fields.engineName.optional(),
  option: texts("One of the engine's, as NAME=VALUE."),
  split: texts('A column of sequences, to make a factor of each position that varies.'),
  log: texts('A response to model on a log scale, or `true` for all.'),
  binary: texts('A response whose 1 and 0 are yes and no, or `true` for all such.'),
  direction: texts('`max` or `min`; with several responses, as `RESPONSE=min`.'),
  target: texts('The value to come nearest to, as `[RESPONSE=]NUMBER`.'),
  weight: texts('The worth of one unit, as `RESPONSE=NUMBER`.'),
  min: texts('The least that is acceptable, as `[RESPONSE=]NUMBER`.'),
  max: texts('The most that is acceptable, as `[RESPONSE=]NUMBER`.'),
  goal: fields.goal.optional(),
  seed: z.coerce.number().int().optional(),
  onlyListed: flag.describe('Suggest only the rows that have no result yet.'),
});

export type TableOptions = z.output<typeof tableOptions>;
export type ExcerptOptions = z.output<typeof excerptOptions>;
export type SheetOptions = z.output<typeof sheetOptions>;
export type TableStudyOptions = z.output<typeof tableStudyOptions>;
