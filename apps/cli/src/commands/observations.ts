import { problemOf } from '#problems';
import type { StudyOptions } from '../options.js';
import { resultCells, resultHeader } from '../result-text.js';
import { allPages, withStoredStudies } from '../services.js';
import { columns, MOST_COLUMNS_SHOWN, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions): Promise<void> {
  await withStoredStudies(options, async ({ studies, lists }) => {
    const { layout } = problemOf((await studies.get(name)).definition);
    const observations = await allPages(
      (query) => lists.observations(name, query),
      (page) => page.observations,
    );
    print(options, { observations }, () =>
      columns(
        [
          'id',
          'trial',
          ...layout.columns.slice(0, MOST_COLUMNS_SHOWN).map((column) => column.name),
          ...resultHeader(layout),
          '',
        ],
        observations.map((each) => [
          each.id,
          each.trial ?? '',
          ...layout.cellsOf(each).slice(0, MOST_COLUMNS_SHOWN),
          ...resultCells(layout, each),
          each.retracted ? 'retracted' : '',
        ]),
      ),
    );
  });
}
