import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { counted, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions & { yes?: boolean }): Promise<void> {
  const deletion = await withStoredStudies(options, async ({ studies }) => {
    if (options.yes) return studies.delete(name);
    const { observationCount } = await studies.get(name);
    throw new Error(
      `This would erase ${name} and its ${counted(observationCount, 'observation')} for good. Add --yes to do so, or keep them with sonde archive.`,
    );
  });
  print(options, deletion, () => [`Deleted ${deletion.deleted}.`]);
}
