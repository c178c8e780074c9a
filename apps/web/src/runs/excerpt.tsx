// Some rows of the user's file, with each problem at its cell.

import type { AnswerOf } from '#client';
import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { Fragment, type ReactNode } from 'react';
import { api } from '../api/client.js';
import { identityOf } from '../api/identity.js';
import type { Fault } from '../api/types.js';
import { faultsOf, inPageTerms } from '../api/wording.js';
import { counted } from '../text/numbers.js';
import { Table } from '../ui/table.js';
import type { ReadingOptions } from './reading-options.js';

export type Excerpt = AnswerOf<'readExcerpt'>;

const MOST_FAULTS = 10;

export function cellFaultsIn(error: Error | null): Fault[] {
  return faultsOf(error)
    .filter(({ row }) => row !== undefined)
    .slice(0, MOST_FAULTS);
}

export function useExcerpt(
  file: File,
  { worksheet, encoding }: ReadingOptions,
  response: string[] = [],
  faults: readonly Fault[] = [],
): UseQueryResult<Excerpt> {
  const query = { worksheet, encoding, response, row: faults.map(({ row }) => row!) };
  return useQuery({
    queryKey: ['excerpt', identityOf(file), query],
    queryFn: ({ signal }) => api().readExcerpt({ query, body: file }, { signal }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}

/** `above` gives a control to stand over each column. */
export function ExcerptTable({
  excerpt: { header, rows, rowCount },
  faults,
  above,
}: {
  excerpt: Excerpt;
  faults: readonly Fault[];
  above?: (heading: string) => ReactNode;
}): ReactNode {
  return (
    <>
      <Table label="Rows of the file" className="excerpt">
        <thead>
          <tr>
            <th className="number tight">Row</th>
            {header.map((heading, j) => (
              <th key={j}>{heading || <span className="muted">No name</span>}</th>
            ))}
          </tr>
          {above && (
            <tr>
              <td />
              {header.map((heading, j) => (
                <td key={j}>{heading && above(heading)}</td>
              ))}
            </tr>
          )}
        </thead>
        <tbody>
          {rows.map(({ number, cells }, i) => {
            const here = faults.filter(({ row }) => row === number);
            const faultAt = (j: number): Fault | undefined =>
              here.find(({ column }) => column !== undefined && columnOf(header, column) === j);
            const others = here.filter((fault) => !header.some((_, j) => faultAt(j) === fault));
            return (
              <Fragment key={number}>
                <tr className={i > 0 && number > rows[i - 1].number + 1 ? 'after-gap' : undefined}>
                  <th scope="row" className="number muted">
                    {number}
                  </th>
                  {cells.map((cell, j) => {
                    const fault = faultAt(j);
                    return (
                      <td
                        key={j}
                        className={fault && 'faulty'}
                        ref={fault && fault === faults[0] ? reveal : undefined}
                      >
                        {cell}
                        {fault && <p className="fault">{inPageTerms(fault.detail)}</p>}
                      </td>
                    );
                  })}
                </tr>
                {others.map(({ field, detail }) => (
                  <tr key={field}>
                    <td />
                    <td colSpan={header.length} className="faulty">
                      <p className="fault">{inPageTerms(`${field}: ${detail}`)}</p>
                    </td>
                  </tr>
                ))}
              </Fragment>
            );
          })}
        </tbody>
      </Table>
      <small>
        {rows.length} of its {counted(rowCount, 'row')}.
      </small>
    </>
  );
}

/** A fault may name its column as the study does, without the heading's unit or capitals. */
function columnOf(header: readonly string[], name: string): number {
  return header.includes(name)
    ? header.indexOf(name)
    : header.findIndex((heading) => heading.toLowerCase().startsWith(name.toLowerCase()));
}

function reveal(cell: HTMLElement | null): void {
  cell?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
