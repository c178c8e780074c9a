// How to read a file of items. The command's flags and the routes' query parameters both fill these.

import { pool } from '#problems';
import { z } from 'zod';
import { flag, tableOptions, texts } from '../sheets/options.js';

export const LARGEST_POOL_MB = 400;

export const itemOptions = tableOptions.omit({ blank: true }).extend({
  id: z
    .string()
    .optional()
    .describe(
      'The column of ids. Default: one named id or item; or else items are numbered from 1.',
    ),
  note: z.string().optional().describe('A column of text, to show to whoever labels.'),
  ignore: texts('Columns that are not features, with commas between.'),
  unlabelled: flag.describe("Store none of the file's labels."),
});

export const poolOptions = itemOptions.extend({
  response: z
    .string()
    .optional()
    .describe('The column of labels, which may be empty or absent. Default: label.'),
  type: z
    .enum(['continuous', 'binary', 'categorical'])
    .optional()
    .describe('Default: as the labels show.'),
  classes: z.string().optional().describe('With commas between. Default: those that the file has.'),
  criterion: pool.criterion.optional(),
  prior: z.enum(['gaussian', 'laplace']).optional(),
  ...pool.poolModel.pick({ likelihood: true, kernel: true, scaling: true }).shape,
  seed: z.coerce.number().int().optional(),
});

export type ItemOptions = z.output<typeof itemOptions>;
export type PoolOptions = z.output<typeof poolOptions>;

/** What is known of a pool before its file is read. */
export interface Expected {
  readonly names?: readonly string[];
  readonly zeroBased?: boolean;
  readonly type?: PoolOptions['type'];
  readonly classes?: readonly string[];
}

/** What any format gives. */
export interface FileItems extends pool.ItemList {
  readonly names?: string[];
  /** As written. Undefined is no label. */
  readonly labels: readonly (string | undefined)[];
  /** Where each item stands, as in `row 5`. */
  placeOf(this: void, item: number): string;
}
