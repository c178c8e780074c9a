// Finding a study's columns in a table.

import { type Layout, quote, quoteAll } from '#problems';
import { FormatError } from '../errors.js';
import { findColumn, matches, nameAndUnit, noSuchColumn, type Table } from '../tables/table.js';
import { bookkeepingColumn, headingsOf, sdColumn } from './columns.js';
import { findPosition } from './sequences.js';
import type { Source } from './settings.js';

/** Each list follows the layout's. Undefined is a column that the table lacks. */
export interface MatchedColumns {
  readonly trial?: number;
  readonly task?: number;
  readonly settings: readonly (Source | undefined)[];
  readonly responses: readonly (number | undefined)[];
  readonly sds: readonly (number | undefined)[];
  readonly blocks: readonly (number | undefined)[];
  /** Those that are neither the study's nor a sheet's own bookkeeping. */
  readonly others: readonly number[];
}

export function matchColumns(
  table: Table,
  layout: Layout,
  { ignoreTrials, ignoreSds }: { ignoreTrials: boolean; ignoreSds: boolean },
  notices: string[],
): MatchedColumns {
  const { header } = table;
  const names = headingsOf(layout);

  function find({ name, unit }: { name: string; unit?: string }): number | undefined {
    const at = findColumn(table, name);
    // A column is no loose match for one name if it is an exact match for another.
    if (at === undefined || (header[at] !== name && names.includes(header[at]))) return undefined;
    const stated = nameAndUnit(table, at, name).unit;
    if (unit && stated && !areOneUnit(stated, unit)) {
      throw new FormatError(
        `column ${quote(header[at])} is in ${quote(stated)}, but the study has it in ${quote(unit)}; convert its values, and rename it`,
      );
    }
    return at;
  }

  const trial = ignoreTrials ? undefined : findColumn(table, bookkeepingColumn('trial', names));
  const settings = layout.columns.map((each) => {
    const column =
      find(each) ?? (each.alias === undefined ? undefined : find({ name: each.alias }));
    if (column !== undefined) return { column };
    const isLetter = each.levels?.every((level) => typeof level === 'string' && level.length === 1);
    return isLetter ? findPosition(table, each.name) : undefined;
  });
  const responses = layout.responses.map(find);
  const blocks = layout.blocks.map((name) => find({ name }));
  const places = [...settings.map((source) => source?.column), ...blocks, ...responses];
  const task = layout.task === undefined ? undefined : find({ name: layout.task });
  const taken = new Set([trial, task, ...places]);
  const sds = responses.map((at) =>
    at === undefined ? at : sdColumn(table, at, responses.length === 1, taken),
  );

  const absent = names.filter((_, i) => places[i] === undefined);
  if (responses.every((at) => at === undefined))
    throw noSuchColumn(
      layout.responses.map(({ name }) => name),
      header,
    );
  if (trial === undefined && settings.includes(undefined)) {
    const lacking = layout.columns.filter((_, i) => !settings[i]).map(({ name }) => name);
    throw new FormatError(
      `there is no column ${quoteAll(lacking)}, and no column of trials; the columns are ${quoteAll(header)}`,
    );
  }
  // A misspelt heading must not lose its column unnoticed.
  const bookkeeping = (['run order', 'control'] as const).map((name) =>
    bookkeepingColumn(name, names),
  );
  const others = [...header.keys()].filter(
    (at) => !taken.has(at) && matches(bookkeeping, header[at]).length === 0,
  );
  const unread = others
    .filter((at) => header[at] !== '' && !sds.includes(at))
    .map((at) => header[at]);
  if (absent.length > 0 && unread.length > 0)
    notices.push(`Found no column ${quoteAll(absent)}, and did not read ${quoteAll(unread)}.`);
  for (const [i, at] of sds.entries())
    if (at !== undefined)
      notices.push(
        ignoreSds
          ? `Left out column ${quote(header[at])}: it is a standard deviation, which this kind of study does not take.`
          : `Read column ${quote(header[at])} as the standard deviation of ${quote(layout.responses[i].name)}.`,
      );
  const readSds = ignoreSds ? [] : sds;
  return {
    trial,
    task,
    settings,
    responses,
    sds: readSds,
    blocks,
    others: others.filter((at) => !readSds.includes(at)),
  };
}

/** Case is typed carelessly, and is believed only where it tells milli from mega: mPa and MPa. */
function areOneUnit(first: string, second: string): boolean {
  const [a, b] = [first, second].map((unit) => /^[mM](?=(Pa|Hz|[WVJNΩ])(?![a-z]))/.exec(unit)?.[0]);
  return unitForm(first) === unitForm(second) && (!a || !b || a === b);
}

/** Without what people type in several ways: °C, degC and C; µL and ul. */
function unitForm(unit: string): string {
  return unit
    .replaceAll(/[°º\s]|deg/gi, '')
    .normalize('NFKC')
    .toLowerCase()
    .replace('°', '')
    .replace('μ', 'u');
}
