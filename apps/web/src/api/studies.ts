import { allPages, type AnswerOf } from '#client';
import { api } from './client.js';

export type ListedStudy = AnswerOf<'listStudies'>['studies'][number];

/** Newest first, with the archived ones last. */
export async function allStudies(): Promise<ListedStudy[]> {
  const lists = await Promise.all(
    ([undefined, 'archived'] as const).map((state) =>
      allPages(
        (query) => api().listStudies({ query: { ...query, state } }),
        (page) => page.studies,
      ),
    ),
  );
  return lists.flatMap((list) => list.toReversed());
}
