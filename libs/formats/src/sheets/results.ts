// The cells that say what a run gave.

import { type Layout, type Reading, type ResultInput, quote } from '#problems';
import { type DecimalMark, isMissing, numberReader } from '../tables/numbers.js';
import { cellError, cellsIn, type Table, type TableRow } from '../tables/table.js';
import { usualSpellings } from './levels.js';
import type { MatchedColumns } from './match-columns.js';
import { type Failure, readingReader } from './readings.js';

/** Undefined is a row that has no result yet. Beside another response's reading, `failed` is a gap. */
export function resultReader(
  table: Table,
  { responses, blocks }: Layout,
  columns: MatchedColumns,
  decimal: DecimalMark | undefined,
  notices: string[],
): (row: TableRow) => ResultInput | Failure | undefined {
  const readers = responses.flatMap((response, i) => {
    const at = columns.responses[i];
    if (at === undefined) return [];
    return [
      {
        name: response.name,
        at,
        read: readingReader(table, at, response, decimal),
        readSd: sdReader(table, columns.sds[i], decimal),
      },
    ];
  });
  const labelled = blocks.flatMap((name, i) => {
    const at = columns.blocks[i];
    if (at === undefined) return [];
    const labels = cellsIn(table, at).filter((cell) => !isMissing(cell));
    return [{ name, at, spellings: usualSpellings(name, labels, notices) }];
  });

  return (row) => {
    const cells = readers.map(({ read }) => read(row));
    const readings = readers.flatMap(({ name, readSd }, i) => {
      const reading = cells[i];
      return typeof reading === 'object'
        ? [[name, { ...reading, sd: reading.sd ?? readSd(row) }] as const]
        : [];
    });
    const infeasible = cells.indexOf('infeasible');
    if (readings.length === 0)
      return infeasible >= 0 ? 'infeasible' : cells.find((cell) => cell === 'failed');
    if (infeasible >= 0)
      throw cellError(
        table,
        row,
        readers[infeasible].at,
        'says that the run is infeasible, but the row has a result; empty one of the two',
      );

    const parts = (['value', 'sd', 'censored'] satisfies (keyof Reading)[]).flatMap((part) => {
      const given = readings.flatMap(([name, reading]) =>
        reading[part] === undefined ? [] : [[name, reading[part]] as const],
      );
      return given.length === 0
        ? []
        : [[part, responses.length === 1 ? given[0][1] : Object.fromEntries(given)] as const];
    });
    const labels = labelled.flatMap(({ name, at, spellings }) =>
      spellings.has(row.cells[at]) ? [[name, spellings.get(row.cells[at])!] as const] : [],
    );
    return {
      ...Object.fromEntries(parts),
      ...(labels.length > 0 && { blocks: Object.fromEntries(labels) }),
    } as ResultInput;
  };
}

function sdReader(
  table: Table,
  at: number | undefined,
  decimal?: DecimalMark,
): (row: TableRow) => number | undefined {
  if (at === undefined) return () => undefined;
  const readNumber = numberReader(table, at, decimal);
  return (row) => {
    if (isMissing(row.cells[at])) return undefined;
    const sd = readNumber(row, row.cells[at].replace(/^± */, ''));
    if (sd > 0) return sd;
    throw cellError(
      table,
      row,
      at,
      `an sd must be positive, not ${quote(sd)}; write the method's precision, or leave the cell empty`,
    );
  };
}
