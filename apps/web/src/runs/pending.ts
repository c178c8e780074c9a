import { allPages, type Trial } from '#client';
import { api } from '../api/client.js';
import { type Answer, useAnswer } from '../study/answers.js';
import { useStudy } from '../study/context.js';

export function pendingTrials(path: { name: string }, signal?: AbortSignal): Promise<Trial[]> {
  return allPages(
    (query) => api().listTrials({ path, query: { ...query, status: 'pending' } }, { signal }),
    ({ trials }) => trials,
  );
}

/** In the order of running. `typed` are shown even if they have ended meanwhile, so that no typed result is hidden. */
export function useOpenTrials(typed: readonly number[]): Answer<Trial[]> {
  const { path } = useStudy();
  const answer = useAnswer(['open trials'], async (signal) => {
    const pending = await pendingTrials(path, signal);
    const ended = typed.filter((id) => !pending.some((trial) => trial.id === id));
    const others = await Promise.all(
      ended.map((trial) => api().getTrial({ path: { ...path, trial } }, { signal })),
    );
    return [...pending, ...others].toSorted((a, b) => (a.runOrder ?? a.id) - (b.runOrder ?? b.id));
  });
  return {
    ...answer,
    data: answer.data?.filter(({ id, status }) => status === 'pending' || typed.includes(id)),
  };
}
