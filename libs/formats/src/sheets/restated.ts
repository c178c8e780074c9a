// Columns that say what others say already, such as a reagent's number or SMILES beside its name. As factors,
// they would be suggested in combinations that cannot exist.

import { quote, quoteAll } from '#problems';
import { cellsIn, type Table } from '../tables/table.js';
import { holdsNumbers, usualSpellings } from './levels.js';

/** In a smaller or sparser table, two true factors may well coincide. */
const FEWEST_ROWS = 20;
const FEWEST_ROWS_A_LEVEL = 3;
const IDENTIFIER = /(^|[ _-])(smiles|inchi(key)?|cas|number|no\.?|id|code|index)$/i;

interface Grouping {
  readonly column: number;
  readonly name: string;
  readonly isText: boolean;
  /** For each row, the first row with the same cell. */
  readonly firsts: readonly number[];
  readonly count: number;
}

/** The reason to leave out each such column. */
export function restatedColumns(table: Table, columns: readonly number[]): Map<number, string> {
  const reasons = new Map<number, string>();
  const rank = ({ name, isText }: Grouping): number =>
    2 * Number(!isText) + Number(IDENTIFIER.test(name));
  const groupings = columns
    .map((column) => groupingOf(table, column))
    .filter(({ count }) => count > 1)
    .toSorted((a, b) => rank(a) - rank(b));
  const isKept = ({ column }: Grouping): boolean => !reasons.has(column);
  const isEvident = ({ count }: Grouping): boolean =>
    table.rows.length >= Math.max(FEWEST_ROWS, FEWEST_ROWS_A_LEVEL * count);
  const dependentsOf = (source: Grouping): Grouping[] =>
    source.isText && isKept(source)
      ? groupings.filter(
          (other) =>
            other !== source &&
            isKept(other) &&
            source.firsts.every((first, row) => other.firsts[first] === other.firsts[row]),
        )
      : [];

  for (const source of groupings) {
    for (const { column, name, count } of dependentsOf(source)) {
      const namesIt =
        IDENTIFIER.test(name) && name.toLowerCase().startsWith(source.name.toLowerCase());
      if (count === source.count && (namesIt || isEvident(source)))
        reasons.set(column, `it restates ${quote(source.name)}`);
    }
  }
  for (const source of groupings.filter(isEvident).toSorted((a, b) => b.count - a.count)) {
    const dependents = dependentsOf(source);
    const combinations = new Set(
      table.rows.map((_, row) => dependents.map(({ firsts }) => firsts[row]).join()),
    );
    if (combinations.size === source.count) {
      reasons.set(
        source.column,
        `it only labels combinations of ${quoteAll(dependents.map(({ name }) => name))}`,
      );
      continue;
    }
    for (const { column } of dependents.filter(({ isText }) => isText))
      reasons.set(column, `it follows from ${quote(source.name)}`);
  }
  return reasons;
}

function groupingOf(table: Table, column: number): Grouping {
  const written = cellsIn(table, column);
  const spellings = usualSpellings(table.header[column], written, []);
  const cells = written.map((cell) => spellings.get(cell)!);
  const firstRows = new Map<string, number>();
  const firsts = cells.map(
    (cell, row) => firstRows.get(cell) ?? firstRows.set(cell, row).get(cell)!,
  );
  return {
    column,
    name: table.header[column],
    isText: !holdsNumbers(cells),
    firsts,
    count: firstRows.size,
  };
}
