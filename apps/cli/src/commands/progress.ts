import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { columns, counted, paragraphs, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions): Promise<void> {
  const [{ definition }, progress] = await withStoredStudies(
    options,
    async ({ studies }) => [await studies.get(name), await studies.progress(name)] as const,
  );
  const hasBest = !(
    definition.kind === 'network' ||
    (definition.kind === 'linear' && definition.image)
  );
  print(options, progress, () =>
    paragraphs([
      [`${name}: ${counted(progress.observationCount, 'observation')}`],
      ...progress.responses
        .filter(({ records }) => hasBest && records.length > 0)
        .map(({ name: response, records }) =>
          columns(
            ['after runs', `best ${response}`, 'observation'],
            records.map(({ number, value, observation }) => [number, value, observation]),
          ),
        ),
    ]),
  );
}
