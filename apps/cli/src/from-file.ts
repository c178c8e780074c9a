import type { StudyFromTable } from '#studies';
import { createdLines } from './describe.js';
import { aboutFile, withFile } from './files.js';
import type { StudyOptions } from './options.js';
import { lacksFolder, type Services, withServices } from './services/index.js';
import { checkStudyName } from './study-name.js';
import { notify, print } from './terminal.js';

export interface FileReader {
  /** Reads the file as `create` will, and stores nothing. */
  check(bytes: Uint8Array): Promise<unknown>;
  create(services: Services, bytes: Uint8Array): Promise<StudyFromTable>;
  readonly largestMb?: number;
}

export async function createFromFile(
  name: string,
  flags: StudyOptions & { from: string },
  reader: FileReader,
): Promise<void> {
  checkStudyName(name);
  const bytes = await withFile(flags.from, (read) => read, reader.largestMb);
  // A file that is refused must not leave an empty data folder behind.
  if (lacksFolder(flags)) await aboutFile(flags.from, () => reader.check(bytes));
  const { notices, ...study } = await withServices(flags, (services) =>
    aboutFile(flags.from, () => reader.create(services, bytes)),
  );
  notify(notices);
  print(flags, study, () => createdLines(study));
}
