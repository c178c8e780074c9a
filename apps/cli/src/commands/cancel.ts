import { quote } from '#problems';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services.js';
import { counted, print } from '../terminal.js';

export async function run(name: string, ids: string[], options: StudyOptions): Promise<void> {
  const stray = ids.find((id) => !/^\d+$/.test(id));
  if (stray !== undefined)
    throw new Error(`${quote(stray)} is not a trial's number. See sonde pending ${name}.`);
  const trials = await withStoredStudies(options, ({ studies }) =>
    studies.cancel(name, ids.map(Number)),
  );
  print(options, { trials }, () => [`Cancelled ${counted(trials.length, 'trial')}.`]);
}
