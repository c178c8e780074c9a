// Finding the header among a grid's top rows, by the name of one of its columns: a landmark.

import { firstRepeat } from '#problems';
import { isMissing, isNumeric, partsOf } from './numbers.js';
import { columnsNamed, type Table } from './table.js';

/** Any one of them will do. With none, the header is guessed. */
export type Landmarks = string | readonly string[];

export interface Header extends Omit<Table, 'rows'> {
  /** The indices of its first row, and of the first row below it. */
  readonly start: number;
  readonly end: number;
}

type Row = readonly string[];

const BRACKETED = /^[([](.{1,50})[)\]]$/;
const UNIT =
  /^(°[CF]?|K|(mol|wt|vol)? ?%|(sec|min|hr?|d|days?|eq|equiv)\.?|rpm|ppm|psi|atm|[kMmµμun]?(M|mol|g|[lL]|s|m|Pa|bar|V|A|W|Hz)(\/\S+)?)$/;

export const filled = (cells: Row): number => cells.filter((cell) => cell !== '').length;

/** Under a header with an empty corner, a row of numbers has one cell more, and its name may be a column's. */
const fullness = (cells: Row): number =>
  filled(cells) - (2 * cells.filter(isNumeric).length > filled(cells) ? 1.5 : 0);

/** `top` is tidied. The fullest row that holds a landmark is taken: a title that mentions one has fewer cells. */
export function findHeader(top: readonly Row[], landmarks: Landmarks): Header | undefined {
  const single = top.map((header, start): Header => ({
    header,
    start,
    end: start + 1,
    notices: [],
  }));
  const double = top.flatMap((_, start) => twoRowHeader(top, start, landmarks) ?? []);
  const isLone = top.every((cells) => filled(cells) <= 1);
  const [best] = [...double, ...single]
    .filter((each) => (filled(each.header) > 1 || isLone) && holdsLandmark(each, landmarks))
    .toSorted((a, b) => fullness(b.header) - fullness(a.header));
  return best && withUnits(top, best);
}

function holdsLandmark(header: Pick<Table, 'header' | 'nameParts'>, landmarks: Landmarks): boolean {
  return [landmarks].flat().some((name) => columnsNamed(header, name).length > 0);
}

/** Two rows of words above numbers, where neither row alone has a landmark and tells the columns apart. */
function twoRowHeader(
  top: readonly Row[],
  start: number,
  landmarks: Landmarks,
): Header | undefined {
  const [upper, lower = [], data = []] = top.slice(start, start + 3);
  if (filled(upper) < 2 || filled(lower) < 2 || !data.some(isNumeric)) return undefined;
  if ([...upper, ...lower].some((cell) => isNumeric(cell) || (cell !== '' && isMissing(cell))))
    return undefined;
  const names = (row: Row): string[] => row.filter((cell) => cell !== '');
  const suffices = (row: Row): boolean =>
    holdsLandmark({ header: row }, landmarks) &&
    firstRepeat(names(row)) < 0 &&
    data.every((cell, j) => cell === '' || Boolean(row[j]));
  // Without a repeat or cells merged downwards, these are a header and a run, or a title and a header.
  const merged = upper.filter((cell, j) => cell !== '' && !lower[j]).length;
  const startsMerged = !lower[upper.findIndex((cell) => cell !== '')];
  const isEvident =
    [upper, lower].some((row) => firstRepeat(names(row)) >= 0) ||
    (startsMerged && (merged > 1 || !holdsLandmark({ header: lower }, landmarks)));
  if (!isEvident || suffices(upper) || suffices(lower)) return undefined;

  let group = '';
  const nameParts = Array.from({ length: Math.max(upper.length, lower.length) }, (_, j) => {
    // A merged cell has its text in its first column alone.
    group = upper[j] || (lower[j] ? group : '');
    return names([group, lower[j] ?? '']);
  });
  const header = nameParts.map((parts) => parts.join(' '));
  if (firstRepeat(names(header)) >= 0) return undefined;
  const notices = [`Read rows ${start + 1} and ${start + 2} as one header.`];
  return { header, nameParts, start, end: start + 2, notices };
}

function withUnits(top: readonly Row[], header: Header): Header {
  const [row = [], data = []] = top.slice(header.end, header.end + 2);
  const isAboveNumber = (j: number): boolean => isNumeric(partsOf(data[j] ?? '').value);
  const isUnit = (cell: string, j: number): boolean =>
    (BRACKETED.test(cell) || UNIT.test(cell)) && (isAboveNumber(j) || isMissing(data[j] ?? ''));
  const areUnits = row.every((cell, j) => isMissing(cell) || isUnit(cell, j));
  // A dash stands for a number that has no unit.
  const isEvident = row.some((cell, j) => (cell === '-' || !isMissing(cell)) && isAboveNumber(j));
  if (!areUnits || !isEvident) return header;
  return {
    ...header,
    units: row.map((cell) => (isMissing(cell) ? '' : cell.replace(BRACKETED, '$1'))),
    end: header.end + 1,
    notices: [...header.notices, `Read row ${header.end + 1} as units.`],
  };
}
