import type { StudyState } from '#loop';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { print } from '../terminal.js';

export async function mark(state: StudyState, name: string, options: StudyOptions): Promise<void> {
  const study = await withStoredStudies(options, ({ studies }) => studies.mark(name, state));
  print(options, study, () => [`${study.name} is ${state}.`]);
}
