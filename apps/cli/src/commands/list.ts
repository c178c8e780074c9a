import { allPages } from '#client';
import type { StudyOptions } from '../options.js';
import { lacksFolder, withServices } from '../services/index.js';
import { columns, print } from '../terminal.js';

export async function run(options: StudyOptions & { archived?: boolean }): Promise<void> {
  const studies = !lacksFolder(options)
    ? await withServices(options, ({ lists }) =>
        allPages(
          (query) => lists.studies({ ...query, state: options.archived ? 'archived' : undefined }),
          (page) => page.studies,
        ),
      )
    : [];
  print(options, { studies }, () =>
    studies.length === 0
      ? [
          `There are no ${options.archived ? 'archived ' : ''}studies${lacksFolder(options) ? ` in ${options.data}` : ''}.`,
        ]
      : columns(
          ['name', 'kind', 'state', 'revision', 'created'],
          studies.map(({ name, kind, state, revision, createdAt }) => [
            name,
            kind,
            state,
            revision,
            createdAt.slice(0, 10),
          ]),
        ),
  );
}
