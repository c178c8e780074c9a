import { requests } from '#loop';
import { parse } from '#problems';
import { settingsIn } from '../assignments.js';
import { numberIn } from '../numbers.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { print } from '../terminal.js';

export async function run(
  name: string,
  id: string,
  options: StudyOptions & { value?: number; set?: string[]; reason?: string },
): Promise<void> {
  const { value, set, reason } = options;
  if (value === undefined && !set) throw new Error('Say what to correct, with --value or --set.');
  const observation = await withStoredStudies(options, async ({ studies }) => {
    const { definition } = await studies.get(name);
    const settings = set && settingsIn(definition, set);
    return studies.correct(
      name,
      numberIn(id, 'an observation'),
      parse(requests.correction, { value, settings, reason }),
    );
  });
  print(options, observation, () => [
    `Corrected observation ${observation.id}. The history keeps what it was.`,
  ]);
}
