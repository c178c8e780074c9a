import { requests } from '#loop';
import { parse } from '#problems';
import { numberIn } from '../numbers.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  id: string,
  options: StudyOptions & { reason?: string },
): Promise<void> {
  const { reason } = parse(requests.retraction, { reason: options.reason });
  const observation = await withStoredStudies(options, ({ observations }) =>
    observations.retract(name, numberIn(id, 'an observation'), reason),
  );
  print(options, observation, () => [
    `Retracted observation ${observation.id}. It stays in the history, and no longer counts.`,
  ]);
}
