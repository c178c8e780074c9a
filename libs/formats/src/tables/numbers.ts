// Numbers as people write them: 1.5, 1,5, 1,234.5, 1 234,5, −3, 85%.

import { quote } from '#problems';
import { cellError, type Table, type TableRow } from './table.js';

export type DecimalMark = '.' | ',';

const PATTERNS: Readonly<Record<DecimalMark, RegExp>> = {
  '.': /^[-+]?(([1-9]\d{0,2}([, '’]\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?(([1-9]\d{0,2}([. '’]\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

const MISSING = /^(|pending|n\/a|na|n\.a\.|#n\/a|null|[-–—])$/i;

/** Whether a cell says that there is no value yet. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function valueWith(mark: DecimalMark, cell: string): number | undefined {
  const text = cell
    .replaceAll(/[\uFF01-\uFF5E]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^[−–]/, '-')
    .replace(/ ?%$/, '')
    .replaceAll('\u2009', ' ');
  if (!PATTERNS[mark].test(text)) return undefined;
  const value = Number(text.replaceAll(mark === '.' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'));
  return Number.isFinite(value) ? value : undefined;
}

export function isNumeric(cell: string): boolean {
  return (valueWith('.', cell) ?? valueWith(',', cell)) !== undefined;
}

/** The marks for which some cell reads in no other way. */
function marksShownBy(cells: readonly string[]): DecimalMark[] {
  return (['.', ','] as const).filter((mark) =>
    cells.some(
      (cell) =>
        cell.includes(mark) &&
        valueWith(mark, cell) !== undefined &&
        valueWith(mark === '.' ? ',' : '.', cell) === undefined,
    ),
  );
}

/**
 * Reads the numbers of one column. `1,234` and `1.234` have two readings, so the column's other
 * cells decide, or else the table's. With no sign of either, a point is a decimal point, and a comma
 * is refused.
 */
export function numberReader(
  table: Table,
  column: number,
  decimal?: DecimalMark,
): (row: TableRow) => number {
  let shown: DecimalMark[] | undefined = decimal && [decimal];
  function marksShown(): DecimalMark[] {
    const inColumn = marksShownBy(table.rows.map(({ cells }) => cells[column]));
    return inColumn.length > 0 ? inColumn : marksShownBy(table.rows.flatMap(({ cells }) => cells));
  }

  return (row) => {
    const cell = row.cells[column];
    const [byPoint, byComma] = [valueWith('.', cell), valueWith(',', cell)];
    const value = byPoint ?? byComma;
    if (value === undefined) throw cellError(table, row, column, `${quote(cell)} is not a number`);
    if (byComma === undefined || value === byComma) return value;
    shown ??= marksShown();
    if (shown.length === 1) return shown[0] === '.' ? value : byComma;
    if (shown.length === 0 && !cell.includes(',')) return value;
    throw cellError(
      table,
      row,
      column,
      `${quote(cell)} could be ${value} or ${byComma}; give --decimal point or --decimal comma`,
    );
  };
}
