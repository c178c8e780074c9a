// Typed results are sent as a sheet. So they are read just as a spreadsheet's cells are, and stored all or nothing.

import { faultsOf } from '../api/wording.js';
import { csvOf } from '../files/csv.js';
import type { Drafts } from './drafts.js';
import type { Layout } from './layout.js';

const FIRST_ROW = 2;

export interface CellFault {
  readonly trial: number;
  readonly column?: string;
  readonly detail: string;
}

export function withResults({ responses }: Layout, drafts: Drafts): Drafts {
  return new Map(
    [...drafts].filter(([, draft]) => responses.some(({ name }) => draft.get(name)?.trim())),
  );
}

export function sheetOf({ factors, blocks, responses }: Layout, drafts: Drafts): Blob {
  const names = [
    ...factors.map(({ name }) => name),
    ...blocks,
    ...responses.map(({ name }) => name),
  ];
  const trialColumn = names.some((name) => name.normalize('NFKC').toLowerCase() === 'trial')
    ? 'sonde trial'
    : 'trial';
  return csvOf({
    header: [trialColumn, ...names],
    rows: [...drafts].map(([trial, draft]) => [
      trial,
      ...names.map((name) => draft.get(name) ?? ''),
    ]),
  });
}

/** The faults of a refused sheet, at the cells where they were typed. */
export function cellFaultsOf(error: Error | null, sent: Drafts = new Map()): CellFault[] {
  const trials = [...sent.keys()];
  return faultsOf(error).flatMap(({ row, column, detail }) =>
    row === undefined
      ? []
      : {
          trial: trials[row - FIRST_ROW],
          column,
          detail: detail.replace(
            /give --decimal point or --decimal comma$/,
            'write it with a decimal point, or with no mark',
          ),
        },
  );
}
