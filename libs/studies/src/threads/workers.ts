import { setMaxListeners } from 'node:events';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import type { Progress, Routine, Work } from '#problems';
import type { OnApplicationShutdown } from '@nestjs/common';
import pLimit from 'p-limit';
import { Piscina } from 'piscina';
import { logFailure } from '../log.js';
import { type Outcome, outputOf } from './outcome.js';

const IDLE_TIMEOUT_MS = 60_000;
/** Threads beyond the concurrency, so that quick work need not wait behind long work. */
export const SPARE_THREADS = 4;

export interface RunOptions {
  readonly onProgress?: (progress: Progress) => void;
  /** An abort ends the threads that are at the work, and throws its reason. */
  readonly signal?: AbortSignal;
}

/** The pool of worker threads. */
export class Workers implements OnApplicationShutdown {
  private started: Piscina | undefined;
  private hasEnded = false;

  constructor(private readonly concurrency: number = availableParallelism()) {}

  /** The first routine does this, if nothing has before. */
  start(): Piscina {
    return (this.started ??= new Piscina({
      filename: createRequire(import.meta.url).resolve('#worker'),
      minThreads: 1,
      maxThreads: this.concurrency + SPARE_THREADS,
      idleTimeout: IDLE_TIMEOUT_MS,
      // By default an idle worker blocks, and never collects its garbage.
      atomics: 'disabled',
      // A thread may still answer while the pool is being destroyed. Unheard, that would end the process.
    }).on('error', (error: unknown) => this.hasEnded || logFailure('A worker thread', error)));
  }

  async perform<Input, Output>(
    { name }: Routine<Input, Output>,
    input: Input,
    signal?: AbortSignal,
  ): Promise<Awaited<Output>> {
    signal?.throwIfAborted();
    try {
      return outputOf(
        (await this.start().run({ name, input }, { signal })) as Outcome,
      ) as Awaited<Output>;
    } catch (error) {
      signal?.throwIfAborted();
      throw error;
    }
  }

  /** Drives work, sharing its routines among no more threads than the concurrency. */
  async run<Result>(work: Work<Result>, { onProgress, signal }: RunOptions = {}): Promise<Result> {
    if (signal) setMaxListeners(0, signal);
    const limit = pLimit(this.concurrency);
    let next = work.next();
    while (!next.done) {
      const step = next.value;
      if ('progress' in step) onProgress?.(step.progress);
      signal?.throwIfAborted();
      next = work.next(
        'routine' in step
          ? await limit.map(step.inputs, (input) =>
              this.perform(step.routine, input as never, signal),
            )
          : [],
      );
    }
    return next.value;
  }

  async onApplicationShutdown(): Promise<void> {
    this.hasEnded = true;
    await this.started?.destroy();
  }
}
