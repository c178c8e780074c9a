import { checkReplaceable, writeWhole } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & { out: string; force?: boolean; least?: number },
): Promise<void> {
  const { out, least } = options;
  if (least !== undefined && (least < 0 || least > 1))
    throw new Error('--least must be a probability, from 0 to 1.');
  await checkReplaceable(out, options.force);
  await writeWhole(
    out,
    await withStoredStudies(options, ({ networks }) => networks.edges(name, out, least)),
  );
  print(options, { edges: out }, () => [`Wrote ${out}.`]);
}
