import { withMixture } from '#formats';
import { createdLines } from '../describe.js';
import type { FactorOptions, StudyOptions } from '../options.js';
import { withServices } from '../services.js';
import { studyFromTable } from '../tables.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & FactorOptions & { from: string },
): Promise<void> {
  const { definition, observations } = await studyFromTable(
    name,
    options.from,
    options,
    withMixture,
  );
  const study = await withServices(options, ({ studies }) =>
    studies.create(definition, observations),
  );
  print(options, study, () => createdLines(study));
}
