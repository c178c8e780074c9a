import { readStudy, tableStudyOptions } from '#formats';
import { parse } from '#problems';
import { createFromFile } from '../from-file.js';
import type { FactorOptions, StudyOptions } from '../options.js';

export function run(
  name: string,
  flags: StudyOptions & FactorOptions & { from: string },
): Promise<void> {
  const options = parse(tableStudyOptions.strip(), flags);
  return createFromFile(flags, {
    check: (bytes) => readStudy(name, bytes, options),
    create: ({ sheets }, bytes) => sheets.create(name, bytes, options),
  });
}
