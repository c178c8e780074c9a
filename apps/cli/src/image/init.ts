import { readDefinition } from '#loop';
import type { Definition } from '#problems';
import { createdLines } from '../describe.js';
import type { StudyOptions } from '../options.js';
import { withServices } from '../services/index.js';
import { print } from '../terminal.js';
import type { ImageOptions } from './program.js';

export function definitionOf(
  name: string,
  shape: number[],
  { patterns, prior, noise, seed }: ImageOptions,
): Extract<Definition, { kind: 'linear' }> {
  const image = { shape, patterns, ...(prior && { priors: [prior] }) };
  return readDefinition({
    name,
    kind: 'linear',
    seed,
    dimension: shape[0] * shape[1],
    image,
    ...(noise && { model: { noise } }),
  }) as ReturnType<typeof definitionOf>;
}

export async function run(
  name: string,
  options: StudyOptions & ImageOptions & { shape: number[] },
): Promise<void> {
  const definition = definitionOf(name, options.shape, options);
  const study = await withServices(options, ({ studies }) => studies.create(definition));
  print(options, study, () => createdLines(study));
}
