import { quote, quoteAll } from '#problems';
import { hasMagic } from '../arrays/bytes.js';
import { FormatError } from '../errors.js';
import { type Grid, headerOf, tableOf } from './grid.js';
import type { Landmarks } from './header.js';
import { matches, type Table } from './table.js';

export const isWorkbook = (bytes: Uint8Array): boolean => hasMagic(bytes, 'PK\x03\x04');

/** The named worksheet, or else the first whose header has a landmark. */
export async function readXlsx(
  bytes: Uint8Array,
  landmarks: Landmarks,
  wanted?: string,
): Promise<Table> {
  const { default: readWorkbook } = await import('read-excel-file/node');
  const { withCellsAsShown } = await import('./shown-cells.js');
  const read = async (): ReturnType<typeof readWorkbook<number>> =>
    readWorkbook(Buffer.from(withCellsAsShown(bytes)));
  const workbook = await read().catch((error: Error) => {
    if (error instanceof FormatError) throw error;
    throw new FormatError(
      `it is a zip archive, but cannot be read as an .xlsx workbook: ${error.message}`,
    );
  });
  const sheets = workbook.map(({ sheet, data }) => ({
    name: sheet,
    grid: data.map((cells) => cells.map(textOf)) satisfies Grid,
  }));
  const names = sheets.map(({ name }) => name);
  if (sheets.length === 0) throw new FormatError('it is empty');
  const tableIn = ({ name, grid }: (typeof sheets)[number], notices: string[]): Table => ({
    ...tableOf(grid, landmarks, notices),
    worksheets: [name, ...names.filter((other) => other !== name)],
  });

  if (wanted !== undefined) {
    const at = matches(names, wanted).at(0);
    if (at === undefined)
      throw new FormatError(
        `there is no worksheet ${quote(wanted)}; the worksheets are ${quoteAll(names)}`,
      );
    return tableIn(sheets[at], []);
  }
  const [first = sheets[0], ...others] = sheets.filter(
    ({ grid }) => headerOf(grid, landmarks) !== undefined,
  );
  const notice = `Read only worksheet ${quote(first.name)}. Choose among ${quoteAll(
    others.map(({ name }) => name),
    5,
  )} with --worksheet NAME.`;
  return tableIn(first, others.length > 0 ? [notice] : []);
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace('T00:00:00.000Z', '');
  // A further zero keeps the number 1.234 from reading as a thousand and more.
  if (typeof cell === 'number') return String(cell).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, '$&0');
  return typeof cell === 'string' || typeof cell === 'boolean' ? String(cell).normalize() : '';
}

/** Text is stored as text, so it can never run as a formula. */
export async function writeXlsx(
  rows: readonly (readonly (string | number | boolean)[])[],
): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import('write-excel-file/node');
  const cells = rows.map((row) => row.map((cell) => (cell === '' ? null : cell)));
  const columns = rows[0].map((_, j) => ({
    width: Math.min(
      40,
      4 + rows.reduce((widest, row) => Math.max(widest, String(row[j]).length), 0),
    ),
  }));
  return writeWorkbook(cells, { columns, stickyRowsCount: 1 }).toBuffer();
}
