import { Injectable } from '@nestjs/common';
import { repeatedly } from './clock.js';
import { JobsService } from './jobs/jobs.service.js';
import { JobQueue } from './jobs/queue.js';
import { JobRunner } from './jobs/runner.js';
import { forgetOldJobs, rescue, silentJobs } from './jobs/table.js';
import { LeasesService } from './leases.service.js';
import { logFailure } from './log.js';
import { Database } from './storage/database.js';
import { Receipts } from './storage/receipts.js';
import { Workers } from './threads/workers.js';

const SECOND = 1000;
const HOUR = 3600 * SECOND;

/** What a server or a worker does unasked. Any number of processes may do it at once. */
@Injectable()
export class Background {
  private stops: (() => Promise<void>)[] = [];

  constructor(
    private readonly database: Database,
    private readonly queue: JobQueue,
    private readonly jobs: JobsService,
    private readonly runner: JobRunner,
    private readonly leases: LeasesService,
    private readonly receipts: Receipts,
    private readonly workers: Workers,
  ) {}

  start({ runsJobs }: { runsJobs: boolean }): void {
    this.workers.start();
    if (runsJobs) this.runner.start();
    const chores: [string, number, () => Promise<void>][] = [
      ['Expiring leases', SECOND, () => this.leases.expireAll()],
      ['Dispatching jobs', SECOND, () => this.reviveJobs()],
      ['Forgetting old receipts', HOUR, () => this.receipts.forgetOld()],
      ['Forgetting old jobs', HOUR, () => this.database.write(forgetOldJobs)],
    ];
    this.stops = chores.map(([what, pause, chore]) =>
      repeatedly(pause, chore, (error) => logFailure(what, error)),
    );
  }

  async stop(): Promise<void> {
    await Promise.all([this.runner.stop(), ...this.stops.map((stop) => stop())]);
  }

  /** Throws a ServiceError unless the database and the queue both answer. */
  async checkReady(): Promise<void> {
    await Promise.all([
      this.database.read((manager) => manager.query('SELECT 1')),
      this.queue.check(),
    ]);
  }

  private async reviveJobs(): Promise<void> {
    for (const job of await this.database.read(silentJobs))
      await this.database.write((manager) => rescue(manager, job));
    await this.jobs.dispatch();
  }
}
