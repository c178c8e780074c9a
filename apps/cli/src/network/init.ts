import { networkOptions, readNetwork } from '#formats';
import { parse } from '#problems';
import { createFromFile } from '../from-file.js';
import type { StudyOptions } from '../options.js';

export function run(name: string, flags: StudyOptions & { from: string }): Promise<void> {
  const options = parse(networkOptions.strip(), flags);
  return createFromFile(name, flags, {
    check: (bytes) => readNetwork(name, bytes, options),
    create: ({ networks }, bytes) => networks.create(name, bytes, options),
  });
}
