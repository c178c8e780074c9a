import type { ReactNode } from 'react';
import type { Cell, TableData } from '../files/csv.js';
import { counted, significant } from '../text/numbers.js';

const MOST_ROWS = 100;

/** A table that may be wider than the page, and can then be scrolled by keyboard. */
export function Table({
  label,
  className,
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="scroll" role="group" aria-label={label} tabIndex={0}>
      <table className={className}>{children}</table>
    </div>
  );
}

export const alignment = (isNumeric: boolean): string | undefined =>
  isNumeric ? 'number' : undefined;

const shown = (cell: Cell): string =>
  typeof cell === 'number' ? significant(cell, 4) : String(cell ?? '');

export function DataTable({
  label,
  table: { header, rows },
}: {
  label: string;
  table: TableData;
}): ReactNode {
  const top = rows.slice(0, MOST_ROWS);
  const classes = header.map((_, j) => alignment(top.some((row) => typeof row[j] === 'number')));
  return (
    <>
      <Table label={label}>
        <thead>
          <tr>
            {header.map((heading, j) => (
              <th key={j} className={classes[j]}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {top.map((row, i) => (
            <tr key={i}>
              {row.map((cell, j) => (
                <td key={j} className={classes[j]}>
                  {shown(cell)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </Table>
      {rows.length > top.length && (
        <small>
          The first {top.length} of {counted(rows.length, 'row')}.
        </small>
      )}
    </>
  );
}
