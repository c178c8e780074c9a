import { LARGEST_POOL_MB, poolOptions, readPool } from '#formats';
import { parse } from '#problems';
import { createFromFile } from '../from-file.js';
import type { StudyOptions } from '../options.js';

export function run(name: string, flags: StudyOptions & { from: string }): Promise<void> {
  const options = parse(poolOptions.strip(), flags);
  return createFromFile(name, flags, {
    check: (bytes) => readPool(name, bytes, options),
    create: ({ pools }, bytes) => pools.create(name, bytes, options),
    largestMb: LARGEST_POOL_MB,
  });
}
