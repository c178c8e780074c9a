import { readDefinition } from '#loop';
import { createdLines } from '../describe.js';
import { withDocument } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withServices } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(
  path: string,
  options: StudyOptions & { encoding?: string },
): Promise<void> {
  const definition = await withDocument(path, options.encoding, readDefinition);
  const study = await withServices(options, ({ studies }) => studies.create(definition));
  print(options, study, () => createdLines(study));
}
