// Writing trials as a sheet, without ever overwriting a result that is not stored.

import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { readTable, responsesOf, writeSheet } from '#formats';
import type { Trial } from '#loop';
import { quoteAll } from '#problems';
import type { StudyView } from '#studies';
import { aboutFile, checkWritable, writeWhole } from './files.js';
import type { StudyOptions } from './options.js';
import type { Services } from './services/index.js';
import { counted } from './terminal.js';

export interface SheetOptions extends StudyOptions {
  readonly out?: string;
  readonly force?: boolean;
}

/** Throws if the sheet could not, or should not, be written. */
export async function checkDestination(
  sheets: Services['sheets'],
  study: StudyView,
  { out, force }: SheetOptions,
): Promise<void> {
  if (out === undefined) return;
  if (/\.(xls|ods)$/i.test(out))
    throw new Error(`${out}: a sheet is written as .csv, .tsv or .xlsx`);
  await checkWritable(out);
  if (force || !statSync(out, { throwIfNoEntry: false })?.size) return;

  const bytes = await aboutFile(out, () => readFile(out));
  const unstored = await sheets
    .previewResults(study.name, bytes, {})
    .then(({ hasTrials, added, corrections, ended }) =>
      hasTrials ? added + corrections.length + ended.length : undefined,
    )
    .catch(() => undefined);
  if (unstored === 0) return checkOnlyWorksheet(out, bytes, study);
  const danger = unstored
    ? `holds ${counted(unstored, 'result')} that ${study.name} does not have. Run sonde observe on it first`
    : "exists, and is not a sheet of this study's trials. Choose another name";
  throw new Error(`${out} ${danger}, or replace it with --force.`);
}

/** A preview reads one worksheet, and the whole workbook would be replaced. */
async function checkOnlyWorksheet(
  path: string,
  bytes: Uint8Array,
  { definition }: StudyView,
): Promise<void> {
  const { worksheets = [] } = await readTable(
    bytes,
    responsesOf(definition).map(({ name }) => name),
  );
  if (worksheets.length > 1)
    throw new Error(
      `${path} has other worksheets: ${quoteAll(worksheets.slice(1))}. Choose another name, or replace it with --force.`,
    );
}

export async function saveSheet(
  { definition }: StudyView,
  trials: readonly Trial[],
  { out }: SheetOptions,
): Promise<void> {
  if (out !== undefined)
    await writeWhole(out, await writeSheet({ definition, trials, fileName: out }));
}
