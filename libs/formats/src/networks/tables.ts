// Tables of expression, and lists of edges.

import { network, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { bookkeepingColumn } from '../sheets/columns.js';
import type { SheetOptions } from '../sheets/options.js';
import { isNumeric } from '../tables/numbers.js';
import { cellsIn, findColumn, type Table } from '../tables/table.js';
import { decodeText } from '../text.js';

/** Not −1, by which a signed list means an edge that represses. */
const NO_EDGE = /^(-?0+(\.0*)?(e[-+]?0+)?|no|false)$/i;

/** Headings that are not taken for genes. */
export const BOOKKEEPING =
  /^(|trial|perturbation|(sample|run|experiment)?[ _]?id|sample|replicate|rep|time|day|batch|plate|well)$/i;

/**
 * The table with a column of perturbations. With `rows`, it is laid out as DREAM4's are (Marbach et al., PNAS 107:6286,
 * 2010): row i is the experiment on the gene of column i, or on the gene that an unnamed first column gives.
 */
export function expressionTable(
  table: Table,
  { genes }: network.NetworkDefinition,
  rows: SheetOptions['rows'],
): Table {
  const { header } = table;
  const columns = genes.map((gene) => findColumn(table, gene));
  const own = [network.PERTURBATION_COLUMN, bookkeepingColumn('trial', genes)].map((name) =>
    findColumn(table, name),
  );
  const taken = new Set([...columns, ...own]);
  const strays = header.filter(
    (heading, at) =>
      !BOOKKEEPING.test(heading) && !taken.has(at) && cellsIn(table, at).every(isNumeric),
  );
  if (strays.length > 0 && table.rows.length > 0)
    throw new FormatError(
      `the study has no gene ${quoteAll(strays)}; its genes are ${quoteAll(genes)}`,
    );
  if (columns.includes(undefined))
    throw new FormatError(
      `there is no column for the gene ${quoteAll(genes.filter((_, i) => columns[i] === undefined))}`,
    );
  const isNamed = own.some((at) => at !== undefined);
  if (isNamed && rows) throw new FormatError('it names its perturbations, so leave out --rows');
  if (isNamed) return table;
  if (!rows)
    throw new FormatError(
      `it has no column ${quote(network.PERTURBATION_COLUMN)}, so say what its rows are: --rows knockouts, knockdowns or wild-type`,
    );

  const inOrder = genes.toSorted((a, b) => columns[genes.indexOf(a)]! - columns[genes.indexOf(b)]!);
  const hasRowNames =
    !columns.includes(0) &&
    table.rows.every(({ cells }) => !isNumeric(cells[0]) && cells[0] !== '');
  if (rows !== 'wild-type' && !hasRowNames && table.rows.length !== genes.length)
    throw new FormatError(
      `it has ${table.rows.length} rows, but a table of ${rows} has one for each of the ${genes.length} genes`,
    );
  return {
    ...table,
    header: [...header, network.PERTURBATION_COLUMN],
    rows: table.rows.map(({ number, cells }, i) => ({
      number,
      cells: [
        ...cells,
        rows === 'wild-type'
          ? network.NONE
          : `${rows.slice(0, -1)} ${hasRowNames ? cells[0] : inOrder[i]}`,
      ],
    })),
  };
}

/** Lines of `regulator target`, with 0, no or false after them for no edge; or of `regulator --> target`. Other lines are passed over. */
export function readEdgeList(
  bytes: Uint8Array,
  genes: readonly string[],
): { from: string; to: string }[] {
  const edges = decodeText(bytes)
    .text.split('\n')
    .flatMap((line, i) => {
      const cells = line
        .replace(/^\d+\. /, '')
        .split(/ *--?> *|[\t,;]/)
        .map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
      const [from, to, mark = ''] = cells;
      const known = [from, to].filter((gene) => genes.includes(gene));
      if (cells.length < 2 || genes.includes(mark) || (i === 0 && known.length === 0)) return [];
      if (known.length < 2)
        throw new FormatError(
          `line ${i + 1}: there is no gene ${quote(known.includes(from) ? to : from)}`,
        );
      return NO_EDGE.test(mark) ? [] : [{ from, to }];
    });
  if (edges.length === 0)
    throw new FormatError('it lists no edge; each line must be a regulator and its target');
  return edges;
}
