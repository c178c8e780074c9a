import { existsSync } from 'node:fs';
import type { StudyOptions } from '../options.js';
import { allPages, withServices } from '../services.js';
import { columns, print } from '../terminal.js';

export async function run(options: StudyOptions): Promise<void> {
  const studies = existsSync(options.data)
    ? await withServices(options, ({ lists }) =>
        allPages(
          (query) => lists.studies(query),
          (page) => page.studies,
        ),
      )
    : [];
  print(options, { studies }, () =>
    studies.length === 0
      ? [`There are no studies in ${options.data}.`]
      : columns(
          ['name', 'kind', 'revision', 'created'],
          studies.map(({ name, kind, revision, createdAt }) => [
            name,
            kind,
            revision,
            createdAt.slice(0, 10),
          ]),
        ),
  );
}
