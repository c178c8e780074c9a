// Reading from the open study, and writing to it.

import {
  keepPreviousData,
  useMutation,
  type UseMutationResult,
  useQuery,
} from '@tanstack/react-query';
import { useEffect, useEffectEvent } from 'react';
import { api } from '../api/client.js';
import type { Progress, Report } from '../api/types.js';
import type { Awaited } from '../ui/states.js';
import { useStudy } from './context.js';
import { refreshStudy } from './live.js';

export interface Answer<Value> extends Awaited<Value> {
  /** Whether a newer one is on its way. */
  readonly isBehind: boolean;
}

/**
 * It is asked for again when the study has changed, but never before the last request has ended. So a slow
 * answer still arrives while a program writes faster than it can be worked out.
 */
export function useAnswer<Value>(
  key: readonly unknown[],
  ask: (signal: AbortSignal) => Promise<Value>,
): Answer<Value> {
  const { name, createdAt, revision } = useStudy();
  const { data, error, isFetching, isPlaceholderData, refetch } = useQuery({
    queryKey: ['answer', name, createdAt, ...key],
    queryFn: async ({ signal }) => ({ revision, value: await ask(signal) }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
  const isOld = data !== undefined && data.revision < revision;
  useEffect(() => {
    if (isOld && !isFetching && !error) void refetch();
  }, [isOld, isFetching, error, refetch, data]);
  const retry = useEffectEvent((_revision: number) => error && !isFetching && void refetch());
  useEffect(() => void retry(revision), [revision]);
  return { data: data?.value, error, refetch, isBehind: isOld || isPlaceholderData };
}

export function useReport(): Answer<Report> {
  const { path } = useStudy();
  return useAnswer(['report'], (signal) => api().getPosterior({ path }, { signal }));
}

export function useProgress(): Answer<Progress> {
  const { path } = useStudy();
  return useAnswer(['progress'], (signal) => api().getProgress({ path }, { signal }));
}

export function useChange<Result, Input = void>(
  change: (input: Input) => Promise<Result>,
): UseMutationResult<Result, Error, Input> {
  const { name } = useStudy();
  return useMutation({ mutationFn: change, onSuccess: () => refreshStudy(name) });
}
