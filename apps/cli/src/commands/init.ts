import { readStudy, tableStudyOptions } from '#formats';
import { parse } from '#problems';
import { createFromFile } from '../from-file.js';
import type { FactorOptions, StudyOptions } from '../options.js';
import { notify } from '../terminal.js';

export function run(
  name: string,
  flags: StudyOptions & FactorOptions & { from: string },
): Promise<void> {
  const options = parse(tableStudyOptions.strip(), flags);
  if (flags.goal !== 'optimize' && (options.direction ?? options.target))
    notify([`The goal is ${flags.goal}. To seek the best setting, give --goal optimize.`]);
  return createFromFile(name, flags, {
    check: (bytes) => readStudy(name, bytes, options),
    create: ({ sheets }, bytes) => sheets.create(name, bytes, options),
  });
}
