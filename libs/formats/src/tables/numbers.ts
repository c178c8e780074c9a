// Numbers as people write them: 1.5, 1,5, 1,234.5, 1 234,5, −3, 85%, <0.1, 12 ± 3.

import { quote } from '#problems';
import { cellError, cellsIn, narrow, type Table, type TableRow } from './table.js';

export type DecimalMark = 'point' | 'comma';

const PATTERNS: Readonly<Record<DecimalMark, RegExp>> = {
  point: /^[-+]?(([1-9]\d{0,2}([, '’]\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  comma: /^[-+]?(([1-9]\d{0,2}([. '’]\d{3})+|\d+)(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

const MISSING = /^(|pending|n\/a|na|n\.a\.|#n\/a|null|[-–—])$/i;

/** Whether a cell says that there is no value yet. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function valueWith(mark: DecimalMark, cell: string): number | undefined {
  const text = narrow(cell).replace(/^[−–]/, '-').replace(/ ?%$/, '').replaceAll('\u2009', ' ');
  if (!PATTERNS[mark].test(text)) return undefined;
  const value = Number(
    text.replaceAll(mark === 'point' ? /[, '’]/g : /[. '’]/g, '').replace(',', '.'),
  );
  return Number.isFinite(value) ? value : undefined;
}

export function isNumeric(cell: string): boolean {
  return (valueWith('point', cell) ?? valueWith('comma', cell)) !== undefined;
}

/** The parts of a result such as `<0.1` or `12 ± 3`. Whether they are numbers is not checked. */
export function partsOf(cell: string): {
  value: string;
  sd?: string;
  censored?: 'below' | 'above';
} {
  const [, below, above, rest] = /^(?:([<＜]=?|[≤⩽≦])|([>＞]=?|[≥⩾≧]))? *(.*)$/s.exec(cell)!;
  const [, value = rest, sd] = /^(.+?) *(?:±|\+\/-) *(.+)$/.exec(rest) ?? [];
  return { value, sd, censored: below ? 'below' : above ? 'above' : undefined };
}

/** Gaps have no say. Limits count only beside a plain number: `<18`, `18-65` and `>65` are groups. */
export function areMostlyNumbers(all: readonly string[]): boolean {
  const cells = all.filter((cell) => !isMissing(cell));
  const others = cells.filter((cell) => !isNumeric(cell));
  const words = others.filter((cell) => !partsOf(cell).censored);
  return others.length < cells.length && 2 * words.length < cells.length;
}

/** The marks for which some cell reads in no other way. */
function marksShownBy(cells: readonly string[]): DecimalMark[] {
  const numbers = cells.flatMap((cell) => {
    const { value, sd = '' } = partsOf(cell);
    return [value, sd].filter((text) => /[.,]/.test(text));
  });
  return (['point', 'comma'] as const).filter((mark) =>
    numbers.some(
      (text) =>
        text.includes(mark === 'point' ? '.' : ',') &&
        valueWith(mark, text) !== undefined &&
        valueWith(mark === 'point' ? 'comma' : 'point', text) === undefined,
    ),
  );
}

/** `80 °C` is 80 in a column whose unit is °C. */
export function withoutUnit(text: string, unit: string | undefined): string {
  return unit && text.endsWith(unit) ? text.slice(0, -unit.length).trimEnd() : text;
}

/**
 * Reads the numbers of one column: a row's cell, or some text of it. `1,234` and `1.234` have two readings,
 * so the column's other cells decide, or else the table's. With no sign of either, a point is a decimal
 * point, and a comma is refused.
 */
export function numberReader(
  table: Table,
  column: number,
  decimal?: DecimalMark,
): (row: TableRow, text?: string) => number {
  let shown: DecimalMark[] | undefined = decimal && [decimal];
  function marksShown(): DecimalMark[] {
    const inColumn = marksShownBy(cellsIn(table, column));
    return inColumn.length > 0 ? inColumn : marksShownBy(table.rows.flatMap(({ cells }) => cells));
  }

  return (row, text = row.cells[column]) => {
    const [byPoint, byComma] = [valueWith('point', text), valueWith('comma', text)];
    const value = byPoint ?? byComma;
    if (value === undefined) throw cellError(table, row, column, `${quote(text)} is not a number`);
    if (byComma === undefined || value === byComma) return value;
    shown ??= marksShown();
    if (shown.length === 1) return shown[0] === 'point' ? value : byComma;
    if (shown.length === 0 && !text.includes(',')) return value;
    throw cellError(
      table,
      row,
      column,
      `${quote(text)} could be ${value} or ${byComma}; give --decimal point or --decimal comma`,
    );
  };
}
