import { allPages } from '#client';
import type { JobView } from '#studies';
import type { StudyOptions } from '../options.js';
import { withStoredStudies } from '../services/index.js';
import { columns, print } from '../terminal.js';

export async function run(
  name: string,
  options: StudyOptions & { cancel?: string[] },
): Promise<void> {
  const listed = await withStoredStudies(options, async ({ jobs }) => {
    for (const id of options.cancel ?? []) await jobs.cancel(id);
    return allPages(
      (query) => jobs.list(name, query),
      (page) => page.jobs,
    );
  });
  print(options, { jobs: listed }, () =>
    listed.length === 0
      ? [`${name} has no jobs.`]
      : columns(
          ['id', 'type', 'status', 'created', ''],
          listed.map((job) => [
            job.id,
            job.type,
            job.status,
            job.createdAt.slice(0, 19),
            remarkOn(job),
          ]),
        ),
  );
}

function remarkOn({ progress, error }: JobView): string {
  return (
    error?.detail ?? (progress ? `${progress.stage}: ${progress.done} of ${progress.total}` : '')
  );
}
