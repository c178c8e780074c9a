import { allPages } from '#client';
import { problemOf } from '#problems';
import type { StudyOptions } from '../options.js';
import { resultCells, resultHeader } from '../result-text.js';
import { withStoredStudies } from '../services/index.js';
import { hiddenColumnLines, settingCells, settingHeader } from '../setting-text.js';
import { columns, print } from '../terminal.js';

export async function run(name: string, options: StudyOptions): Promise<void> {
  await withStoredStudies(options, async ({ studies, lists }) => {
    const { layout } = problemOf((await studies.get(name)).definition);
    const observations = await allPages(
      (query) => lists.observations(name, query),
      (page) => page.observations,
    );
    print(options, { observations }, () => [
      ...columns(
        ['id', 'trial', ...settingHeader(layout), ...resultHeader(layout), ''],
        observations.map((each) => [
          each.id,
          each.trial ?? '',
          ...settingCells(layout, each),
          ...resultCells(layout, each),
          each.retracted ? 'retracted' : '',
        ]),
      ),
      ...hiddenColumnLines(layout),
    ]);
  });
}
