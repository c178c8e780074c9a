// Long work on the open study. It runs on the server, so it outlasts a reload.

import type { Job } from '#client';
import { useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { api } from '../api/client.js';
import { useMayWrite } from '../api/queries.js';
import { WorkButton } from '../ui/buttons.js';
import { useStudy } from './context.js';
import { refreshStudy } from './live.js';

const POLL_MS = { first: 80, later: 300 };

export interface Watched<Result> {
  /** The job under way, or the one that has just ended. */
  readonly job?: Job;
  readonly result?: Result;
  readonly error: Error | null;
  /** False until it is known whether one was already under way. */
  readonly isKnown: boolean;
  readonly isPending: boolean;
  /** Starts one. */
  readonly mutate: () => void;
}

export function useJob<Result>(
  type: string,
  begin: () => Promise<Job & { result?: Result }>,
): Watched<Result> {
  const { name, path } = useStudy();
  const [started, setStarted] = useState<Job>();
  const start = useMutation({ mutationFn: begin, onSuccess: setStarted });
  const found = useQuery({
    queryKey: ['unfinished', name, type],
    async queryFn() {
      // In the order of a job's life, so that it cannot slip between the two.
      const queued = await api().listJobs({ path, query: { status: 'queued' } });
      const running = await api().listJobs({ path, query: { status: 'running' } });
      return [...running.jobs, ...queued.jobs].find((job) => job.type === type) ?? null;
    },
    staleTime: Infinity,
    gcTime: 0,
  });
  const first = started ?? found.data ?? undefined;
  const polled = useQuery({
    queryKey: ['job', first?.id],
    enabled: first !== undefined,
    async queryFn({ signal }) {
      const job = await api().getJob({ path: { id: first!.id } }, { signal });
      if (job.finishedAt) await refreshStudy(name);
      return job;
    },
    refetchInterval: ({ state }) =>
      !state.data?.finishedAt && (state.dataUpdateCount < 5 ? POLL_MS.first : POLL_MS.later),
    staleTime: Infinity,
    gcTime: 0,
  });
  const job = polled.data ?? first;
  return {
    job,
    result: job?.result as Result | undefined,
    error: start.error ?? polled.error ?? (job?.error ? new Error(job.error.detail) : null),
    isKnown: !found.isPending,
    isPending: start.isPending || (job !== undefined && !job.finishedAt),
    mutate: start.mutate,
  };
}

/** `stages` has plain words for the server's. */
export function JobProgress({
  job,
  stages,
}: {
  job?: Job;
  stages: Readonly<Record<string, string>>;
}): ReactNode {
  const mayWrite = useMayWrite();
  if (!job || job.finishedAt) return null;
  const { stage = '', done = 0, total = 0 } = job.progress ?? {};
  const isCounted = total > 1;
  const words = job.status === 'queued' ? 'Waiting for its turn' : (stages[stage] ?? 'Starting');
  return (
    <div className="job">
      <span role="status">{words}…</span>
      <progress aria-label={words} max={total || 1} value={isCounted ? done : undefined} />
      {isCounted && (
        <small>
          {done} of {total}
        </small>
      )}
      {mayWrite && (
        <WorkButton work={() => api().cancelJob({ path: { id: job.id } })}>Cancel</WorkButton>
      )}
    </div>
  );
}
