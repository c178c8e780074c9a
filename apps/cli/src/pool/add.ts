import { itemOptions, LARGEST_POOL_MB } from '#formats';
import { parse } from '#problems';
import { withFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, notify, print } from '../terminal.js';

export async function run(name: string, path: string, flags: StudyOptions): Promise<void> {
  const options = parse(itemOptions.strip(), flags);
  const { notices, ...receipt } = await withStoredStudies(flags, async ({ studies, pools }) => {
    await studies.get(name);
    return withFile(path, (bytes) => pools.addFile(name, bytes, options), LARGEST_POOL_MB);
  });
  notify(notices);
  print(flags, receipt, () => [
    `Added ${counted(receipt.added, 'item')}, ${receipt.labelled} with a label. The pool has ${receipt.itemCount}.`,
  ]);
}
