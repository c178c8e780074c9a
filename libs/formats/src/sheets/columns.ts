// The columns that a sheet has besides a study's own.

import type { Layout } from '#problems';
import { looseForm, matches, splitUnit, type Table } from '../tables/table.js';

export function headingsOf({ columns, blocks, responses }: Layout): string[] {
  return [...columns.map(({ name }) => name), ...blocks, ...responses.map(({ name }) => name)];
}

/** The plain name, unless the study has a column of its own by that name. */
export function bookkeepingColumn(
  name: 'trial' | 'run order' | 'control',
  taken: readonly string[],
): string {
  return matches(taken, name).length > 0 ? `sonde ${name}` : name;
}

const SD = String.raw`sd|s\.d\.|st(d\.? ?|\.? ?)dev\.?|standard (deviation|error)|σ|±`;
/** Alone, these are also selenium, a microscope and a design's standard order. */
const SD_BESIDE_A_NAME = `${SD}|std|se|sem`;
const SD_ALONE = new RegExp(`^(${SD})$`);
const SD_AT_AN_END = new RegExp(`(^| )(${SD})$|^(${SD}) of `);
const SD_OF = new RegExp(
  `^(?:(?<before>.+) (?:${SD_BESIDE_A_NAME})|(?:${SD_BESIDE_A_NAME}) (?:of )?(?<after>.+))$`,
);

const wordsOf = (heading: string): string =>
  looseForm(heading.replaceAll(/[_()[\]-]/g, ' ')).trim();
const spellingsOf = (heading: string): string[] => [heading, splitUnit(heading).stem].map(wordsOf);

/** Whether a heading says that it is the standard deviation of this one, as `yield sd` does. */
function isSdOf(heading: string, subject: string): boolean {
  return spellingsOf(heading).some((words) => {
    const { before, after } = SD_OF.exec(words)?.groups ?? {};
    return spellingsOf(subject).includes(before ?? after);
  });
}

/** Whether a heading is that of some standard deviation. `internal std` is one only beside `internal`. */
export function isSd(heading: string, header: readonly string[]): boolean {
  return (
    spellingsOf(heading).some((words) => SD_AT_AN_END.test(words)) ||
    header.some((other) => isSdOf(heading, other))
  );
}

function isBareSd(heading: string): boolean {
  return spellingsOf(heading).some((words) => SD_ALONE.test(words));
}

/** A bare `sd` belongs to the only response, or else to the one on its left. */
export function sdColumn(
  { header }: Table,
  responseAt: number,
  isOnly: boolean,
  taken: ReadonlySet<number | undefined>,
): number | undefined {
  const free = [...header.keys()].filter((column) => !taken.has(column));
  return (
    free.find((column) => isSdOf(header[column], header[responseAt])) ??
    free.find((column) => isBareSd(header[column]) && column === responseAt + 1) ??
    free.find(
      (column) => isBareSd(header[column]) && isOnly && header.filter(isBareSd).length === 1,
    )
  );
}
