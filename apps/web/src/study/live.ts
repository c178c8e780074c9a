// Keeping a study up to date, whoever writes to it.

import type { Study } from '#client';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useSyncExternalStore } from 'react';
import { api } from '../api/client.js';
import { queries } from '../api/queries.js';

const LEAST_GAP_MS = 300;
const RECONNECT_MS = 2000;

const keyOf = (name: string): string[] => ['study', name];
const sleep = (milliseconds: number): Promise<void> =>
  new Promise((wake) => setTimeout(wake, milliseconds));

export function refreshStudy(name: string): Promise<void> {
  return queries.invalidateQueries({ queryKey: keyOf(name) });
}

export function useLiveStudy(name: string): UseQueryResult<Study> {
  const study = useQuery({
    queryKey: keyOf(name),
    queryFn: ({ signal }) => api().getStudy({ path: { name } }, { signal }),
    gcTime: 0,
  });
  // A browser opens only six connections to a server, so a hidden tab gives its stream up.
  const follows =
    useSyncExternalStore(onVisibility, () => !document.hidden) && study.data !== undefined;
  useEffect(() => {
    const control = new AbortController();
    if (follows) void follow(name, control.signal);
    return () => control.abort();
  }, [name, follows]);
  return study;
}

function onVisibility(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

async function follow(name: string, signal: AbortSignal): Promise<void> {
  const known = (): number => queries.getQueryData<Study>(keyOf(name))?.revision ?? 0;
  while (!signal.aborted) {
    try {
      for await (const { revision } of api().follow(name, { after: known(), signal })) {
        if (revision <= known()) continue;
        await refreshStudy(name);
        await sleep(LEAST_GAP_MS);
      }
    } catch {
      // Reading the study again shows the cause on the page, until it has passed.
      do {
        await refreshStudy(name);
        await sleep(RECONNECT_MS);
      } while (!signal.aborted && queries.getQueryState(keyOf(name))?.error);
    }
  }
}
