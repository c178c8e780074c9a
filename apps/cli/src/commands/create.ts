import { decodeText, parseDocument } from '#formats';
import { readDefinition } from '#loop';
import { createdLines } from '../describe.js';
import { withFile } from '../files.js';
import type { StudyOptions } from '../options.js';
import { withServices } from '../services.js';
import { notify, print } from '../terminal.js';

export async function run(
  path: string,
  options: StudyOptions & { encoding?: string },
): Promise<void> {
  const definition = await withFile(path, (bytes) => {
    const { text, notices } = decodeText(bytes, options.encoding);
    notify(notices);
    return readDefinition(parseDocument(text, path));
  });
  const study = await withServices(options, ({ studies }) => studies.create(definition));
  print(options, study, () => createdLines(study));
}
