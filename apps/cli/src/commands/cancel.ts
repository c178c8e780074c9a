import { type ClosedStatus, requests } from '#loop';
import { parse } from '#problems';
import { numberIn } from '../numbers.js';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';

export async function run(
  name: string,
  ids: string[],
  options: StudyOptions & { as: ClosedStatus; reason?: string },
): Promise<void> {
  const numbers = ids.map((id) => numberIn(id, 'a trial'));
  const { reason } = parse(requests.retraction, { reason: options.reason });
  const trials = await withStoredStudies(options, (services) =>
    services.trials.close(name, numbers, options.as, reason),
  );
  print(options, { trials }, () => [`Marked ${counted(trials.length, 'trial')} as ${options.as}.`]);
}
