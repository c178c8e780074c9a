import { type DynamicModule, Module } from '@nestjs/common';
import { Background } from './background.js';
import { EventsService } from './events.service.js';
import { JobsService } from './jobs/jobs.service.js';
import { LocalQueue } from './jobs/local-queue.js';
import { JobQueue } from './jobs/queue.js';
import { JobRunner } from './jobs/runner.js';
import { KeysService } from './keys.service.js';
import { LeasesService } from './leases.service.js';
import { ListsService } from './lists.service.js';
import { ModelsService } from './models.service.js';
import { NetworksService } from './networks.service.js';
import { ObservationsService } from './observations.service.js';
import { OpenStudies } from './open-studies.js';
import { PoolsService } from './pools.service.js';
import { QuestionsService } from './questions.service.js';
import { ScansService } from './scans.service.js';
import { Settings } from './settings.js';
import { SheetsService } from './sheets.service.js';
import { connect } from './storage/connect.js';
import { Database } from './storage/database.js';
import { Receipts } from './storage/receipts.js';
import { Turns } from './storage/turns.js';
import { StudiesService } from './studies.service.js';
import { Workers } from './threads/workers.js';
import { TransferService } from './transfer.service.js';
import { TrialsService } from './trials.service.js';

const services = [
  StudiesService,
  TrialsService,
  LeasesService,
  ObservationsService,
  QuestionsService,
  ListsService,
  SheetsService,
  ScansService,
  PoolsService,
  NetworksService,
  ModelsService,
  TransferService,
  EventsService,
  KeysService,
  JobsService,
  Background,
];

@Module({ providers: [...services, OpenStudies, Receipts, Turns, JobRunner], exports: services })
export class StudiesModule {
  /** A command needs no `queue`, and so works while Redis is away. */
  static async open(
    settings: Settings,
    { queue = true }: { queue?: boolean } = {},
  ): Promise<DynamicModule> {
    const database = await connect(settings);
    const jobQueue = await openQueue(queue ? settings.redisUrl : undefined).catch(
      async (error: unknown) => {
        await database.onApplicationShutdown();
        throw error;
      },
    );
    return {
      module: StudiesModule,
      providers: [
        { provide: Settings, useValue: settings },
        { provide: Database, useValue: database },
        { provide: JobQueue, useValue: jobQueue },
        { provide: Workers, useValue: new Workers(settings.concurrency) },
      ],
    };
  }
}

async function openQueue(redisUrl?: string): Promise<JobQueue> {
  return redisUrl
    ? (await import('./jobs/bull-queue.js')).BullQueue.connect(redisUrl)
    : new LocalQueue();
}
