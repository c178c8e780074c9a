// Unpacking a workbook, within limits. Its reader fills in every cell up to the farthest, so one stray value can exhaust the memory.

import { strFromU8, unzipSync } from 'fflate';
import { FormatError } from '../errors.js';

const LARGEST_UNPACKED_MB = 400;
const MOST_CELLS = 30_000_000;
/** Excel's own limit. */
const MOST_ROWS = 2 ** 20;

/** A row, or a cell that has content. */
const PLACED =
  /<(?:\w+:)?(?:row\s[^<>]*?\br=["']([^"']*)|c\s[^<>]*?\br=["']([A-Za-z]+)(\d*)[^<>]*(?<!\/)>)/g;

export const isWorksheet = (name: string): boolean => /^xl\/worksheets\/[^/]+$/.test(name);

/** Its XML files, by name. */
export function unpack(workbook: Uint8Array): Record<string, Uint8Array> {
  let unpacked = 0;
  const parts = unzipSync(workbook, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      unpacked += originalSize;
      if (unpacked > LARGEST_UNPACKED_MB * 2 ** 20)
        throw new FormatError(
          `it would unpack to more than ${LARGEST_UNPACKED_MB} MB; save the table as CSV`,
        );
      return true;
    },
  });
  for (const [name, bytes] of Object.entries(parts))
    if (isWorksheet(name)) checkExtent(strFromU8(bytes));
  return parts;
}

function checkExtent(xml: string): void {
  let [rows, columns, farthest, latestRow] = [0, 0, '', 1];
  for (const [, row, letters, digits] of xml.matchAll(PLACED)) {
    if (Number(row ?? digits) > MOST_ROWS)
      throw new FormatError(`it has a row beyond ${MOST_ROWS}, which no workbook can`);
    if (!letters) {
      latestRow = Number(row) || latestRow;
      continue;
    }
    const column = letters
      .toUpperCase()
      .split('')
      .reduce((total, letter) => 26 * total + letter.charCodeAt(0) - 64, 0);
    if (column > columns) [columns, farthest] = [column, letters];
    rows = Math.max(rows, Number(digits), latestRow);
  }
  if (rows * columns > MOST_CELLS)
    throw new FormatError(
      `a worksheet has values as far as row ${rows} and column ${farthest.slice(0, 9)}, which spans more than ${MOST_CELLS / 1e6} million cells; delete any that are strays`,
    );
}
