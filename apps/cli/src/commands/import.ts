import { LARGEST_EXPORT_MB } from '#studies';
import { withFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withServices } from '../services/index.js';
import { checkStudyName } from '../study-name.js';
import { counted, print } from '../terminal.js';

export async function run(path: string, options: StudyOptions & { name?: string }): Promise<void> {
  if (options.name !== undefined) checkStudyName(options.name);
  const study = await withFile(
    path,
    (bytes) => withServices(options, ({ transfer }) => transfer.import(bytes, options.name)),
    options.url === undefined ? 2047 : LARGEST_EXPORT_MB,
  );
  print(options, study, () => [
    `Imported ${study.name} at revision ${study.revision}, with ${counted(study.observationCount, 'observation')}.`,
  ]);
}
