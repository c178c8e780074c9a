// Typed results are sent as a sheet. So they are read just as a spreadsheet's cells are, and stored all or nothing.

import { SondeError } from '#client';
import { faultsOf } from '../api/wording.js';
import { csvOf } from '../files/csv.js';
import { hasDoubtfulComma } from '../text/numbers.js';
import type { Drafts } from './drafts.js';
import { isCategory, type Layout } from './layout.js';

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

/** To be read with a decimal point, so that no cell's meaning depends on another's. Throws at a doubtful comma. */
export function sheetOf({ factors, blocks, responses }: Layout, drafts: Drafts): Blob {
  const numeric = [...factors.filter((factor) => !isCategory(factor)), ...responses];
  const errors = [...drafts.values()].flatMap((draft, i) =>
    numeric
      .filter(({ name }) => hasDoubtfulComma(draft.get(name) ?? ''))
      .map(({ name }) => ({
        field: '',
        pointer: '#',
        row: FIRST_ROW + i,
        column: name,
        detail: 'this comma could mark decimals or thousands; write a decimal point, or no mark',
      })),
  );
  if (errors.length > 0) throw new SondeError({ status: 422, detail: errors[0].detail, errors });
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
          detail,
        },
  );
}
