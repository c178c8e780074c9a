import { checkReplaceable, writeWhole } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & { out?: string; force?: boolean },
): Promise<void> {
  const { out = `${name}.jsonl`, force } = options;
  await checkReplaceable(out, force);
  await withStoredStudies(options, async ({ transfer }) =>
    writeWhole(out, await transfer.export(name)),
  );
  print(options, { name, file: out }, () => [`Wrote ${out}. Next, elsewhere: sonde import ${out}`]);
}
