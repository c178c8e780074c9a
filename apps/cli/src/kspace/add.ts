import type { ScanReceipt } from '#loop';
import { aboutFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { type Services, withStoredStudies } from '../services/index.js';
import { counted, notify, print } from '../terminal.js';
import { loadScanFile, loadScans, type ScanFlags } from './scan-files.js';

type AddFlags = ScanFlags & { heldOut?: boolean };

export async function run(
  name: string,
  path: string,
  options: StudyOptions & AddFlags,
): Promise<void> {
  // A range that runs past the volume's end stores nothing.
  if (options.slices) await loadScans(path, options);
  const receipt = await withStoredStudies(options, async (services) => {
    await services.studies.get(name);
    return addScans(services, name, path, options);
  });
  notify(receipt.warnings);
  print(options, receipt, () => [
    `${name} has ${counted(receipt.scanCount, 'scan')}.`,
    `Next: sonde suggest ${name} --count N`,
  ]);
}

/** The last slice's receipt. */
export async function addScans(
  { scans }: Services,
  name: string,
  path: string,
  flags: AddFlags,
): Promise<ScanReceipt> {
  const file = await loadScanFile(path);
  const receipts: ScanReceipt[] = [];
  for (const slice of flags.slices ?? [flags.slice])
    receipts.push(await aboutFile(path, () => scans.add(name, file, { ...flags, slice })));
  return receipts.at(-1)!;
}
