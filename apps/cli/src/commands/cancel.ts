import type { ClosedStatus } from '#loop';
import { numberIn } from '../numbers.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { counted, print } from '../terminal.js';

export async function run(
  name: string,
  ids: string[],
  options: StudyOptions & { as: ClosedStatus },
): Promise<void> {
  const numbers = ids.map((id) => numberIn(id, 'a trial'));
  const trials = await withStoredStudies(options, ({ studies }) =>
    studies.close(name, numbers, options.as),
  );
  print(options, { trials }, () => [`Marked ${counted(trials.length, 'trial')} as ${options.as}.`]);
}
