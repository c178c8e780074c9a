// A whole study as JSON Lines: a heading, and then each entry of its history with its time.

import { isDeepStrictEqual } from 'node:util';
import { audited, type HistoryEntry } from '#loop';
import { checkNesting } from '#formats';
import { fields, InputError, parse } from '#problems';
import { z } from 'zod';
import type { DatedEntry } from './storage/histories.js';
import { studyViewOf } from './study-view.js';
import type { StudyView } from './views.js';

export const EXPORT_FORMAT = { format: 'sonde-study', version: 1 } as const;
export const LARGEST_EXPORT_MB = 512;

const time = z.iso.datetime({ precision: 3 });

const heading = z.object({
  name: fields.studyName,
  revision: z.int().min(1),
  leases: z.array(z.object({ trial: z.int().min(1), expiresAt: time })),
});

export type ExportHeading = z.infer<typeof heading>;

export interface WholeStudy {
  readonly entries: readonly DatedEntry[];
  readonly leases: ExportHeading['leases'];
  /** As it stands after the entries, so that storing them needs no replay on the event loop. */
  readonly view: StudyView;
}

/** Checks all of it. With a `name`, the study takes that in place of its own. */
export function readExport({ bytes, name }: { bytes: Uint8Array; name?: string }): WholeStudy {
  const lines = objectsIn(bytes);
  const { revision, leases, ...own } = readHeading(lines);
  const dated = [...lines];
  if (dated.length !== revision)
    throw InputError.at(
      [],
      `it should hold ${revision} entries, but has ${dated.length}; it may have been cut short`,
    );
  const times = parse(z.object({ history: z.array(z.object({ at: time })) }), {
    history: dated,
  }).history;

  const { ledger, entries: checked } = audited(dated);
  // Checking reorders fields. Where it changed nothing else, an entry is kept byte for byte.
  const entries = checked.map((entry, i) => {
    const { revision: _, at: _at, ...given } = dated[i] as Record<string, unknown>;
    return isDeepStrictEqual(given, entry) ? (given as HistoryEntry) : entry;
  });
  const chosen = name === undefined ? own.name : parse(heading.pick({ name: true }), { name }).name;
  const renamed = (entry: HistoryEntry): HistoryEntry =>
    'definition' in entry ? { ...entry, definition: { ...entry.definition, name: chosen } } : entry;
  const byTrial = new Map(leases.map((lease) => [lease.trial, lease]));
  return {
    entries: entries.map((entry, i) => ({ at: times[i].at, entry: renamed(entry) })),
    leases: ledger.pending().flatMap(({ id }) => byTrial.get(id) ?? []),
    view: {
      ...studyViewOf(ledger, times[0].at),
      name: chosen,
      definition: { ...ledger.definition, name: chosen },
    },
  };
}

function readHeading(lines: Iterator<unknown>): ExportHeading {
  const first = lines.next().value as Partial<Record<string, unknown>> | null | undefined;
  if (first?.format !== EXPORT_FORMAT.format) throw notAnExport();
  if (first.version !== EXPORT_FORMAT.version)
    throw InputError.at(
      [],
      'it was written by a newer version of Sonde. Upgrade Sonde to import it',
    );
  return parse(heading, first);
}

function notAnExport(): InputError {
  return InputError.at([], 'it is not a study from sonde export');
}

/** A line at a time, since the whole may be longer than a string can be. */
function* objectsIn(bytes: Uint8Array): Generator {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const found = bytes.indexOf(0x0a, start);
    const end = found < 0 ? bytes.length : found;
    let value: unknown;
    try {
      const text = decoder.decode(bytes.subarray(start, end)).trim();
      value = text === '' ? undefined : JSON.parse(text);
    } catch {
      throw line === 1
        ? notAnExport()
        : InputError.at([], `line ${line} is not valid JSON; the file is damaged or cut short`);
    }
    if (value !== undefined) yield checkNesting(value);
    start = end + 1;
  }
}
