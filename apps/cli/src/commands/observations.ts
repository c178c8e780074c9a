import { allPages } from '#client';
import { problemOf } from '#problems';
import type { StudyOptions } from '../options.js';
import { resultCells, resultHeader } from '../result-text.js';
import { withStoredStudies } from '../services/index.js';
import { candidateColumns, hiddenColumnLines } from '../setting-text.js';
import { columns, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions): Promise<void> {
  await withStoredStudies(options, async ({ studies, lists }) => {
    const { layout } = problemOf((await studies.get(name)).definition);
    const observations = await allPages(
      (query) => lists.observations(name, query),
      (page) => page.observations,
    );
    const shown = candidateColumns(layout, observations);
    print(options, { observations }, () => [
      ...columns(
        ['id', 'trial', ...shown.header, ...resultHeader(layout), ''],
        observations.map((each) => [
          each.id,
          each.trial ?? '',
          ...shown.cellsOf(each),
          ...resultCells(layout, each),
          each.retracted ? 'retracted' : each.borrowed ? 'borrowed' : '',
        ]),
      ),
      ...hiddenColumnLines(layout),
    ]);
  });
}
