import type { AnswerOf } from '#client';
import {
  MutationCache,
  QueryCache,
  QueryClient,
  useQuery,
  type UseQueryResult,
} from '@tanstack/react-query';
import { api, statusOf } from './client.js';

/** A key may be revoked, or the first one made, at any time. */
function recheckAccess(error: Error): void {
  const isKnown = queries.getQueryState(['access'])?.status === 'success';
  if (statusOf(error) === 401 && isKnown) void queries.invalidateQueries({ queryKey: ['access'] });
}

// The client does the retrying. The server is often on this machine, so being offline is no reason to wait.
export const queries: QueryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
  queryCache: new QueryCache({
    onError: (error, { queryKey }) => queryKey[0] !== 'access' && recheckAccess(error),
  }),
  mutationCache: new MutationCache({
    onError: (error, _input, _result, { meta }) => !meta?.expectsRefusal && recheckAccess(error),
  }),
});

export function useAccess(): UseQueryResult<AnswerOf<'getAccess'>> {
  return useQuery({
    queryKey: ['access'],
    queryFn: () => api().getAccess(),
    staleTime: Infinity,
    retryOnMount: false,
    refetchOnWindowFocus: false,
  });
}

export function useMayWrite(): boolean {
  return (useAccess().data?.role ?? 'read') !== 'read';
}
