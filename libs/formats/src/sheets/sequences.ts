// A column of sequences, such as DVLTF or 01101, holds a factor at each position: `sequence 1`, `sequence 2`, …

import { type FactorDefinition, quote } from '#problems';
import { cellError, cellsIn, matches, type Table } from '../tables/table.js';

/** Fewer could be abbreviations that happen to be equally long. */
const FEWEST_SEQUENCES = 16;
const SHORTEST = 4;

/** Quotes are how people keep a spreadsheet from dropping leading zeros. */
export function lettersOf(cell: string): string {
  return cell.replaceAll(/^['"]|['"]$/g, '').toUpperCase();
}

export function holdsSequences(cells: readonly string[]): boolean {
  const distinct = [...new Set(cells)].filter((cell) => cell !== '');
  const length = lettersOf(distinct.at(0) ?? '').length;
  return (
    distinct.length >= FEWEST_SEQUENCES &&
    length >= SHORTEST &&
    distinct.every(
      (cell) => /^['"]?([A-Z*-]+|[01]+)['"]?$/.test(cell) && lettersOf(cell).length === length,
    )
  );
}

export function positionFactors(table: Table, column: number): FactorDefinition[] {
  const sequences = cellsIn(table, column).map(lettersOf);
  const { length } = sequences[0];
  const odd = sequences.findIndex((sequence) => sequence.length !== length);
  if (odd >= 0) {
    const reason = `${quote(sequences[odd])} has ${sequences[odd].length} letters, but the first sequence has ${length}; align them`;
    throw cellError(table, table.rows[odd], column, reason);
  }
  return Array.from({ length }, (_, position) => ({
    name: `${table.header[column]} ${position + 1}`,
    levels: [...new Set(sequences.map((sequence) => sequence[position]))],
  })).filter(({ levels }) => levels.length > 1);
}

/** Where a factor of `positionFactors` lies in a table that has the sequences whole. */
export function findPosition(
  { header }: Table,
  name: string,
): { column: number; position: number } | undefined {
  const [, stem, number] = /^(.+) ([1-9]\d*)$/.exec(name) ?? [];
  const column = stem ? matches(header, stem).at(0) : undefined;
  return column === undefined ? undefined : { column, position: Number(number) - 1 };
}
