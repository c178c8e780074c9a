import { checkWritable, writeWhole } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(name: string, options: StudyOptions & { out: string }): Promise<void> {
  const { out } = options;
  await checkWritable(out);
  await writeWhole(
    out,
    await withStoredStudies(options, ({ pools }) => pools.predictions(name, out)),
  );
  print(options, { predictions: out }, () => [`Wrote ${out}.`]);
}
