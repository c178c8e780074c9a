import { readCsv, writeCsv } from './csv.js';
import type { Landmarks } from './header.js';
import type { Table } from './table.js';
import { isWorkbook, readXlsx, writeXlsx } from './xlsx.js';

/** A workbook or delimited text, by its content. */
export async function readTable(
  bytes: Uint8Array,
  landmarks: Landmarks,
  options: { encoding?: string; worksheet?: string } = {},
): Promise<Table> {
  return isWorkbook(bytes)
    ? readXlsx(bytes, landmarks, options.worksheet)
    : readCsv(bytes, landmarks, options.encoding);
}

/** A workbook or delimited text, by the file's name. */
export async function writeTable(
  rows: Parameters<typeof writeCsv>[0],
  fileName: string,
): Promise<Uint8Array | string> {
  return tableFormatOf(fileName) === 'xlsx' ? writeXlsx(rows) : writeCsv(rows, fileName);
}

export function tableFormatOf(fileName: string): 'csv' | 'tsv' | 'xlsx' {
  return /\.xlsx$/i.test(fileName) ? 'xlsx' : /\.tsv$/i.test(fileName) ? 'tsv' : 'csv';
}
