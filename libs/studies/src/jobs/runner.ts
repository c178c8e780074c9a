import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '#problems';
import { Injectable } from '@nestjs/common';
import type { Call } from '../call.js';
import { repeatedly, timeIn } from '../clock.js';
import { failureOf, ServiceError } from '../errors.js';
import { log, logFailure } from '../log.js';
import { QuestionsService } from '../questions.service.js';
import { Settings } from '../settings.js';
import { Database } from '../storage/database.js';
import type { JobRecord } from '../storage/entities.js';
import { isDuplicate } from '../storage/faults.js';
import { SPARE_THREADS } from '../threads/workers.js';
import { TrialsService } from '../trials.service.js';
import { type JobOrder, JobsService } from './jobs.service.js';
import { JobQueue } from './queue.js';
import { type Attempt, claim, ended, requeued, updateOwned } from './table.js';

const HEARTBEAT_MS = 500;
/** A job that has run for this long gives up its place in the queue's concurrency, and runs on beside it. */
const LONG_MS = 2000;

/** The job was cancelled, or given to another worker. */
class Lost extends Error {}

/** Runs the jobs that the queue deals to this process. */
@Injectable()
export class JobRunner {
  private readonly running = new Map<AbortController, Promise<void>>();
  private long = 0;
  private stopped = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly queue: JobQueue,
    private readonly jobs: JobsService,
    private readonly trials: TrialsService,
    private readonly questions: QuestionsService,
  ) {}

  start(): void {
    this.queue.consume(this.settings.concurrency, (id) => this.take(id));
  }

  /** Puts the running jobs back in the queue. */
  async stop(): Promise<void> {
    this.stopped = true;
    for (const control of this.running.keys())
      control.abort(new ServiceError(503, 'The worker is stopping.'));
    await Promise.all(this.running.values());
  }

  private async take(id: string): Promise<void> {
    if (this.stopped) return;
    const control = new AbortController();
    const done = this.attempt(id, control)
      .catch((error: unknown) => logFailure('Running a job', error))
      .finally(() => this.running.delete(control));
    this.running.set(control, done);
    while (this.running.has(control)) {
      await Promise.race([done, sleep(LONG_MS, undefined, { ref: false })]);
      if (!this.running.has(control) || this.long >= SPARE_THREADS - 1) continue;
      this.long++;
      void done.finally(() => this.long--);
      return;
    }
  }

  private async attempt(id: string, control: AbortController): Promise<void> {
    const job = await this.database
      .write((manager) => claim(manager, id))
      .catch((error: unknown) => {
        if (!isDuplicate(error)) throw error;
      });
    if (!job) return;
    const update = (changes: Partial<JobRecord>): Promise<boolean> =>
      this.database.write((manager) => updateOwned(manager, job, changes));
    let progress: Progress | null = null;
    const stopHeartbeat = repeatedly(
      HEARTBEAT_MS,
      async () => {
        if (!(await update({ heardAt: timeIn(), progress: progress as JobRecord['progress'] })))
          control.abort(new Lost());
      },
      (error) => logFailure("A job's heartbeat", error),
    );
    try {
      await this.perform(job, {
        signal: control.signal,
        timeBudget: job.timeBudget,
        onProgress: (latest) => (progress = latest),
      });
      log.info({ job: id, study: job.study }, 'job succeeded');
    } catch (error) {
      if (error instanceof Lost) return;
      // An outage is no fault of the job's, and does not count against it.
      if (error instanceof ServiceError) {
        await update({ ...requeued(), attempts: job.attempts - 1 });
        return;
      }
      const failure = failureOf(error);
      log[failure.status < 500 ? 'info' : 'error'](
        { job: id, study: job.study, err: error },
        'job failed',
      );
      await update(ended('failed', { error: failure }));
    } finally {
      await stopHeartbeat();
    }
    await this.jobs.dispatch();
  }

  /** A job's result is stored in the transaction of its effect, so the effect happens once. */
  private async perform(job: JobRecord & Attempt, call: Call): Promise<void> {
    const alongside: Call['alongside'] = async (manager, result) => {
      if (
        !(await updateOwned(manager, job, ended('succeeded', { result: JSON.stringify(result) })))
      )
        throw new Lost();
    };
    const { type, request } = {
      type: job.type,
      request: JSON.parse(job.request!) as unknown,
    } as JobOrder;
    if (type === 'suggestions') {
      await this.trials.suggest(job.study, request, { ...call, alongside });
      return;
    }
    const answer = await (type === 'scores' || type === 'predictions'
      ? this.questions[type === 'scores' ? 'score' : 'predict'](job.study, request, call)
      : this.questions[type](job.study, call));
    await this.database.write((manager) => alongside(manager, answer, job.studyId));
  }
}
