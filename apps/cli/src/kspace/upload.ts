import type { ScanOptions } from '#formats';
import { aboutFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print } from '../terminal.js';
import { loadScanFile } from './scan-files.js';

export async function run(
  name: string,
  path: string,
  options: StudyOptions & ScanOptions & { heldOut?: boolean },
): Promise<void> {
  const file = await loadScanFile(path);
  const receipt = await withStoredStudies(options, async ({ studies, scans }) => {
    await studies.get(name);
    return aboutFile(path, () => scans.add(name, file, options));
  });
  notify(receipt.warnings);
  print(options, receipt, () => [
    `${name} has ${counted(receipt.scanCount, 'reference scan')}.`,
    `Next: sonde suggest ${name} --count LINES`,
  ]);
}
