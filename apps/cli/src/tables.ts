// Reading users' tables, for the commands that work out a study from one.

import { readStudy, type TableStudy, tableStudyOptions } from '#formats';
import { parse } from '#problems';
import { withFile } from './files.js';
import type { FactorOptions } from './options.js';
import { notify } from './terminal.js';

export async function studyFromTable(
  name: string,
  path: string,
  flags: FactorOptions,
): Promise<TableStudy> {
  const options = parse(tableStudyOptions.strip(), flags);
  const study = await withFile(path, (bytes) => readStudy(name, bytes, options));
  notify(study.notices);
  return study;
}
