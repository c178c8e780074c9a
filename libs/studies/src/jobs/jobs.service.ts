import { randomBytes } from 'node:crypto';
import { type Ledger, type PredictionRequest, readCandidates, type ScoreRequest } from '#loop';
import { NotFoundError, quote } from '#problems';
import { Injectable } from '@nestjs/common';
import { type EntityManager, In, MoreThan } from 'typeorm';
import { type Call, checkMatch } from '../call.js';
import { timeIn } from '../clock.js';
import { ServiceError } from '../errors.js';
import { logFailure } from '../log.js';
import { OpenStudies } from '../open-studies.js';
import { pageOf } from '../pages.js';
import { Database } from '../storage/database.js';
import { JobRecord, type StudyRecord } from '../storage/entities.js';
import { Receipts } from '../storage/receipts.js';
import { checkedRequest } from '../trials.service.js';
import { JOB_ID, type JobPage, type JobQuery, type JobView, type TrialRequest } from '../views.js';
import { JobQueue } from './queue.js';
import { ended, findJob, readyJobs, UNFINISHED } from './table.js';

const DEFAULT_BUDGET_SECONDS = 3600;
const MOST_UNFINISHED = { study: 100, all: 2000 };

export type JobOrder =
  | { readonly type: 'suggestions'; readonly request: TrialRequest }
  | { readonly type: 'posterior' | 'comparison'; readonly request?: undefined }
  | { readonly type: 'predictions'; readonly request: PredictionRequest }
  | { readonly type: 'scores'; readonly request: ScoreRequest };

/** Jobs, as their callers see them. */
@Injectable()
export class JobsService {
  constructor(
    private readonly database: Database,
    private readonly openStudies: OpenStudies,
    private readonly receipts: Receipts,
    private readonly queue: JobQueue,
  ) {}

  /** A request that could never succeed is refused here, and makes no job. */
  async submit(name: string, order: JobOrder, call: Call = {}): Promise<JobView> {
    const { id } = await this.receipts.once(call, async (once) => {
      const study = await this.openStudies.open(name);
      check(study.ledger, order);
      await this.queue.check();
      const job = {
        ...newJob(study.record, order.type, call.timeBudget),
        request: JSON.stringify(order.request ?? {}),
      };
      return this.openStudies.commit(study, once, async ({ revision }, manager) => {
        checkMatch(call, revision);
        await checkRoom(manager, study.record);
        await manager.insert<object>(JobRecord, job);
        return { result: { id: job.id } };
      });
    });
    await this.dispatch().catch((error: unknown) => logFailure('Offering a job', error));
    return this.get(id);
  }

  /** For a quick request that asked for a job all the same: one that has already succeeded. */
  async ofFinished(name: string, type: string, result: unknown): Promise<JobView> {
    const study = await this.openStudies.open(name);
    const job = {
      ...newJob(study.record, type),
      ...ended('succeeded', { result: JSON.stringify(result) }),
    };
    await this.openStudies.commit(study, {}, async (_, manager) => ({
      result: await manager.insert<object>(JobRecord, job),
    }));
    return this.get(job.id);
  }

  /** `studies` limits it to the jobs of those. */
  async get(id: string, studies?: readonly string[]): Promise<JobView> {
    return viewOf(await this.database.read((manager) => visibleJob(manager, id, studies)));
  }

  /** Oldest first, without their results. */
  async list(name: string, { cursor = '', limit, status }: JobQuery): Promise<JobPage> {
    const { record } = await this.openStudies.open(name);
    const following = await this.database.read((manager) =>
      manager.find(JobRecord, {
        where: { studyId: record.id, id: MoreThan(cursor), ...(status && { status }) },
        order: { id: 'ASC' },
        take: limit + 1,
      }),
    );
    const [jobs, next] = pageOf(following, limit, ({ id }) => id);
    return { jobs: jobs.map(viewOf), next };
  }

  /** From now on the job can store nothing, and its worker stops within a second. One that has ended stays as it is. */
  cancel(id: string, studies?: readonly string[], call: Call = {}): Promise<JobView> {
    return this.receipts.once(call, ({ alongside }) =>
      this.database.write(async (manager) => {
        await visibleJob(manager, id, studies);
        await manager.update<object>(JobRecord, { id, status: In(UNFINISHED) }, ended('cancelled'));
        const job = await visibleJob(manager, id, studies);
        await alongside?.(manager, viewOf(job), null);
        return viewOf(job);
      }),
    );
  }

  /** Offers the jobs that are ready to run. */
  async dispatch(): Promise<void> {
    await this.queue.offer(await this.database.read(readyJobs));
  }

  async counts(): Promise<{ queued: number; running: number }> {
    return this.database.read(async (manager) => ({
      queued: await manager.countBy(JobRecord, { status: 'queued' }),
      running: await manager.countBy(JobRecord, { status: 'running' }),
    }));
  }
}

function check(ledger: Ledger, { type, request }: JobOrder): void {
  if (type === 'suggestions') checkedRequest(ledger, request);
  else if (request) readCandidates(ledger.problem, request);
}

async function checkRoom(manager: EntityManager, { id: studyId }: StudyRecord): Promise<void> {
  const status = In(UNFINISHED);
  if ((await manager.countBy(JobRecord, { status, studyId })) >= MOST_UNFINISHED.study)
    throw new ServiceError(
      429,
      `This study already has ${MOST_UNFINISHED.study} unfinished jobs. Wait for some, or cancel them.`,
    );
  if ((await manager.countBy(JobRecord, { status })) >= MOST_UNFINISHED.all)
    throw new ServiceError(
      429,
      `The queue is full, with ${MOST_UNFINISHED.all} unfinished jobs. Try again later.`,
    );
}

let lastStamp = 0;

function newJob(
  { id: studyId, name }: StudyRecord,
  type: string,
  timeBudget: number = DEFAULT_BUDGET_SECONDS,
): Partial<JobRecord> & { id: string } {
  // Ids sort in the order of their making.
  lastStamp = Math.max(lastStamp + 1, Date.now());
  return {
    id: `job_${lastStamp.toString(16).padStart(12, '0')}${randomBytes(8).toString('hex')}`,
    studyId,
    study: name,
    type,
    status: 'queued',
    lane: `${studyId} ${type === 'suggestions' ? 'suggesting' : 'asking'}`,
    attempts: 0,
    timeBudget,
    createdAt: timeIn(),
  };
}

async function visibleJob(
  manager: EntityManager,
  id: string,
  studies?: readonly string[],
): Promise<JobRecord> {
  const job = JOB_ID.test(id) && (await findJob(manager, id, 'result'));
  if (job && (studies?.includes(job.study) ?? true)) return job;
  throw NotFoundError.at(['id'], `there is no job ${quote(id)}`);
}

function viewOf(job: JobRecord): JobView {
  const { id, study, type, status, attempts, timeBudget, createdAt, result } = job;
  return {
    id,
    study,
    type,
    status,
    attempts,
    timeBudget,
    createdAt,
    startedAt: job.startedAt ?? undefined,
    finishedAt: job.finishedAt ?? undefined,
    progress: (status === 'running' && job.progress) || undefined,
    result: result ? JSON.parse(result) : undefined,
    error: job.error ?? undefined,
  };
}
