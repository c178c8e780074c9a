// What has been typed for trials and is not yet stored. The browser keeps it, so that a reload loses nothing.

import { useMemo } from 'react';
import { readStored, useStored, writeStored } from '../api/stored.js';
import { useStudy } from '../study/context.js';

/** A result, an amount really used or a block, by the name of its column. */
export type Draft = ReadonlyMap<string, string>;
export type Drafts = ReadonlyMap<number, Draft>;

export interface Edit {
  readonly trial: number;
  readonly column: string;
  /** Empty text removes the cell. */
  readonly text: string;
}

const cellKey = ({ trial, column }: Edit): string => `${trial} ${column}`;

function editsIn(stored: string | null): Edit[] {
  try {
    return [...(JSON.parse(stored ?? '[]') as Edit[])];
  } catch {
    return [];
  }
}

export interface DraftBook {
  readonly drafts: Drafts;
  write(this: void, edits: readonly Edit[]): void;
  /** Removes these drafts. One that has been changed since stays whole. */
  forget(this: void, dealtWith: Drafts): void;
}

export function useDrafts(): DraftBook {
  const { name, createdAt } = useStudy();
  const place = `drafts ${name} ${createdAt}`;
  const stored = useStored(place);
  const drafts = useMemo(() => {
    const byTrial = new Map<number, Map<string, string>>();
    for (const { trial, column, text } of editsIn(stored))
      byTrial.set(trial, (byTrial.get(trial) ?? new Map<string, string>()).set(column, text));
    return byTrial;
  }, [stored]);

  function update(change: (edits: Edit[]) => Edit[]): void {
    const kept = change(editsIn(readStored(place))).filter(({ text }) => text !== '');
    writeStored(place, kept.length > 0 ? JSON.stringify(kept) : null);
  }
  return {
    drafts,
    write: (edits) =>
      update((old) => [
        ...new Map([...old, ...edits].map((edit) => [cellKey(edit), edit])).values(),
      ]),
    forget: (dealtWith) =>
      update((old) => {
        const changed = new Set(
          old
            .filter(({ trial, column, text }) => dealtWith.get(trial)?.get(column) !== text)
            .map(({ trial }) => trial),
        );
        return old.filter(({ trial }) => changed.has(trial));
      }),
  };
}
