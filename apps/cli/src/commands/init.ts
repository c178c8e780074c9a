import { readStudy, tableStudyOptions } from '#formats';
import { parse } from '#problems';
import { createdLines } from '../describe.js';
import { aboutFile, withFile } from '../files.js';
import type { FactorOptions, StudyOptions } from '../options.js';
import { lacksFolder, withServices } from '../services/index.js';
import { notify, print } from '../terminal.js';

export async function run(
  name: string,
  flags: StudyOptions & FactorOptions & { from: string },
): Promise<void> {
  const options = parse(tableStudyOptions.strip(), flags);
  const bytes = await withFile(flags.from, (read) => read);
  // A table that is refused must not leave an empty data folder behind.
  if (lacksFolder(flags)) await aboutFile(flags.from, () => readStudy(name, bytes, options));
  const { notices, ...study } = await withServices(flags, ({ sheets }) =>
    aboutFile(flags.from, () => sheets.create(name, bytes, options)),
  );
  notify(notices);
  print(flags, study, () => createdLines(study));
}
