// Reading from the open study, and writing to it.

import { useMutation, type UseMutationResult, useQuery } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { api } from '../api/client.js';
import { identityOf } from '../api/identity.js';
import type { Progress, Report } from '../api/types.js';
import type { Loadable } from '../ui/states.js';
import { useStudy } from './context.js';
import { refreshStudy } from './live.js';

export interface Answer<Value> extends Loadable<Value> {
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
  const { revision, definition } = useStudy();
  // The definition keeps its identity until it is revised, and what was answered before that no longer applies.
  const edition = identityOf(definition);
  const { data, error, isFetching, isPlaceholderData, refetch } = useQuery({
    queryKey: ['answer', edition, ...key],
    queryFn: async ({ signal }) => ({ revision, value: await ask(signal) }),
    placeholderData: (earlier, query) => (query?.queryKey[1] === edition ? earlier : undefined),
    staleTime: Infinity,
  });
  const isOld = data !== undefined && data.revision < revision;
  // After a failure, only a further change to the study is a reason to try again.
  const lastTried = useRef(revision);
  useEffect(() => {
    if (
      isFetching ||
      !(error ? lastTried.current < revision : (data?.revision ?? revision) < revision)
    )
      return;
    lastTried.current = revision;
    void refetch();
  }, [data, error, isFetching, refetch, revision]);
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
