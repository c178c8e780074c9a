import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type { Checkpoint } from '#loop';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { CampaignTask, Question, Reply, Task } from './worker.js';

const IDLE_TIMEOUT_MS = 60_000;

/** The pool of worker threads. */
@Injectable()
export class Workers implements OnApplicationShutdown {
  private readonly pool = new Piscina({
    filename: createRequire(import.meta.url).resolve('#worker'),
    name: 'answer',
    minThreads: 1,
    maxThreads: availableParallelism(),
    idleTimeout: IDLE_TIMEOUT_MS,
    // By default an idle worker blocks, and never collects its garbage.
    atomics: 'disabled',
  });

  answer<Q extends Question>(task: Task<Q>): Promise<Reply<Q>> {
    return this.pool.run(task) as Promise<Reply<Q>>;
  }

  campaign(task: CampaignTask): Promise<Checkpoint[]> {
    return this.pool.run(task, { name: 'campaign' }) as Promise<Checkpoint[]>;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool.destroy();
  }
}
