import { backUp, Database } from '#studies';
import { aboutFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { checkFolder } from '../services/index.js';
import { withContext } from '../services/local.js';
import { print } from '../terminal.js';

export async function run(folder: string, options: StudyOptions): Promise<void> {
  checkFolder(options);
  const studyCount = await withContext(options, (context) =>
    aboutFile(folder, () => backUp(context.get(Database), folder)),
  );
  print(options, { folder, studyCount }, () => [
    `Copied ${studyCount} ${studyCount === 1 ? 'study' : 'studies'} to ${folder}. It is a data folder: use it with --data.`,
  ]);
}
