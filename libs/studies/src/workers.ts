import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type { Progress, Task, Work } from '#problems';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';

const IDLE_TIMEOUT_MS = 60_000;

export interface RunOptions {
  readonly onProgress?: (progress: Progress) => void;
  readonly signal?: AbortSignal;
}

/** The pool of worker threads. */
@Injectable()
export class Workers implements OnApplicationShutdown {
  private readonly pool = new Piscina({
    filename: createRequire(import.meta.url).resolve('#worker'),
    minThreads: 1,
    maxThreads: availableParallelism(),
    idleTimeout: IDLE_TIMEOUT_MS,
    // By default an idle worker blocks, and never collects its garbage.
    atomics: 'disabled',
  });

  perform<Input, Output>({ name }: Task<Input, Output>, input: Input): Promise<Awaited<Output>> {
    return this.pool.run({ name, input }) as Promise<Awaited<Output>>;
  }

  /** Drives work, sharing its tasks among the threads. An abort takes effect at the next step. */
  async run<Result>(work: Work<Result>, { onProgress, signal }: RunOptions = {}): Promise<Result> {
    let next = work.next();
    while (!next.done) {
      const step = next.value;
      if ('progress' in step) onProgress?.(step.progress);
      signal?.throwIfAborted();
      next = work.next(
        'task' in step
          ? await Promise.all(step.inputs.map((input) => this.perform(step.task, input as never)))
          : [],
      );
    }
    return next.value;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool.destroy();
  }
}
