// Writing trials as a sheet, without ever overwriting what is not stored.

import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { writeSheet } from '#formats';
import type { Trial } from '#loop';
import { quoteAll } from '#problems';
import type { SheetPreview, StudyView } from '#studies';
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
  const preview = await sheets.previewResults(study.name, bytes, {}).catch(() => undefined);
  const danger = dangerIn(preview, study.name);
  if (danger) throw new Error(`${out} ${danger}, or replace it with --force.`);
}

/** What replacing the file would lose, and what to do instead. */
function dangerIn(preview: SheetPreview | undefined, name: string): string | undefined {
  if (!preview?.hasTrials)
    return "exists, and is not a sheet of this study's trials. Choose another name";
  const { added, corrections, ended, unread } = preview;
  const unstored = added + corrections.length + ended.length;
  if (unstored > 0)
    return `holds ${counted(unstored, 'result')} that ${name} does not have. Run sonde observe on it first`;
  if (unread.worksheets.length > 0)
    return `has other worksheets: ${quoteAll(unread.worksheets)}. Choose another name`;
  if (unread.columns.length > 0)
    return `has columns that ${name} does not keep: ${quoteAll(unread.columns)}. Choose another name`;
  return undefined;
}

export async function saveSheet(
  { definition }: StudyView,
  trials: readonly Trial[],
  { out }: SheetOptions,
): Promise<void> {
  if (out !== undefined)
    await writeWhole(out, await writeSheet({ definition, trials, fileName: out }));
}
