import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { columns, counted, paragraphs, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions): Promise<void> {
  const progress = await withStoredStudies(options, ({ studies }) => studies.progress(name));
  print(options, progress, () =>
    paragraphs([
      [`${name}: ${counted(progress.observationCount, 'observation')}`],
      ...progress.responses
        .filter(({ records }) => records.length > 0)
        .map(({ name: response, records }) =>
          columns(
            ['after runs', `best ${response}`, 'observation'],
            records.map(({ number, value, observation }) => [number, value, observation]),
          ),
        ),
    ]),
  );
}
