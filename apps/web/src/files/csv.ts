import Papa from 'papaparse';
import { download } from './download.js';

export type Cell = string | number | boolean | undefined;

export interface TableData {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** As the server writes it: text that a spreadsheet would run as a formula gets an apostrophe, and Excel its byte-order mark. */
export function csvOf({ header, rows }: TableData): Blob {
  const text = Papa.unparse([header, ...rows], { newline: '\n', escapeFormulae: /^\s*'*[-=+@]/ });
  return new Blob([/[^\p{ASCII}]/u.test(text) ? '\uFEFF' : '', text, '\n'], { type: 'text/csv' });
}

export function downloadCsv(stem: string, table: TableData): void {
  download(`${stem}.csv`, csvOf(table));
}

/** Cells copied from a spreadsheet. An empty row keeps its place. */
export function pastedCells(text: string): string[][] {
  return Papa.parse<string[]>(text.replace(/\r?\n$/, ''), { delimiter: '\t' }).data;
}
