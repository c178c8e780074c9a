// The life of a job, as queries: queued → running → succeeded, failed or cancelled. A running job whose
// worker falls silent is queued again. Each attempt has an owner, and only the latest can store anything.

import { randomUUID } from 'node:crypto';
import { type EntityManager, In, LessThan } from 'typeorm';
import { timeIn } from '../clock.js';
import { JobRecord } from '../storage/entities.js';
import type { JobStatus } from '../views.js';

const SILENCE_SECONDS = 8;
/** So that a job which kills its worker does not do so for ever. */
const MOST_ATTEMPTS = 5;
const KEPT_SECONDS = 30 * 86_400;

export const UNFINISHED: JobStatus[] = ['queued', 'running'];
const RELEASED = { owner: null, runningLane: null, heardAt: null };

export type Attempt = Pick<JobRecord, 'id'> & { owner: string };

export function ended(
  status: JobStatus,
  outcome: Partial<Pick<JobRecord, 'result' | 'error'>> = {},
): Partial<JobRecord> {
  return { ...RELEASED, ...outcome, status, request: null, finishedAt: timeIn() };
}

export function requeued(): Partial<JobRecord> {
  return { ...RELEASED, status: 'queued', progress: null };
}

/** With its request or its result too. */
export function findJob(
  manager: EntityManager,
  id: string,
  part: 'request' | 'result',
): Promise<JobRecord | null> {
  return manager
    .createQueryBuilder(JobRecord, 'job')
    .addSelect(`job.${part}`)
    .where('job.id = :id', { id })
    .getOne();
}

/** The oldest queued job of each lane in which none is running, oldest first. */
export async function readyJobs(manager: EntityManager): Promise<string[]> {
  const jobs = await manager.find(JobRecord, {
    select: { id: true, lane: true, status: true },
    where: { status: In(UNFINISHED) },
    order: { id: 'ASC' },
  });
  const taken = new Set(jobs.filter(({ status }) => status === 'running').map(({ lane }) => lane));
  return jobs.filter(({ lane }) => !taken.has(lane) && taken.add(lane)).map(({ id }) => id);
}

/** Null if it is no longer queued. Throws a duplicate key if its lane has been taken. */
export async function claim(
  manager: EntityManager,
  id: string,
): Promise<(JobRecord & Attempt) | null> {
  const owner = randomUUID();
  const now = timeIn();
  const { affected } = await manager.update(
    JobRecord,
    { id, status: 'queued' },
    {
      status: 'running',
      owner,
      runningLane: () => 'lane',
      attempts: () => 'attempts + 1',
      startedAt: now,
      heardAt: now,
    },
  );
  return affected ? ((await findJob(manager, id, 'request')) as JobRecord & Attempt) : null;
}

/** False if the attempt has lost the job. */
export async function updateOwned(
  manager: EntityManager,
  { id, owner }: Attempt,
  changes: Partial<JobRecord>,
): Promise<boolean> {
  return Boolean((await manager.update<object>(JobRecord, { id, owner }, changes)).affected);
}

export function silentJobs(manager: EntityManager): Promise<JobRecord[]> {
  return manager.findBy(JobRecord, {
    status: 'running',
    heardAt: LessThan(timeIn(-SILENCE_SECONDS)),
  });
}

export async function rescue(
  manager: EntityManager,
  { id, owner, heardAt, attempts }: JobRecord,
): Promise<void> {
  const error = {
    status: 503,
    detail: `Its worker died in each of ${attempts} attempts. It may need more memory than the worker has.`,
  };
  await manager.update<object>(
    JobRecord,
    { id, owner, heardAt },
    attempts < MOST_ATTEMPTS ? requeued() : ended('failed', { error }),
  );
}

export async function forgetOldJobs(manager: EntityManager): Promise<void> {
  await manager.delete(JobRecord, { finishedAt: LessThan(timeIn(-KEPT_SECONDS)) });
}
