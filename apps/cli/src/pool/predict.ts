import { checkReplaceable, writeWhole } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & { out: string; force?: boolean },
): Promise<void> {
  const { out } = options;
  await checkReplaceable(out, options.force);
  await writeWhole(
    out,
    await withStoredStudies(options, ({ pools }) => pools.predictions(name, out)),
  );
  print(options, { predictions: out }, () => [`Wrote ${out}.`]);
}
