import pLimit, { type LimitFunction } from 'p-limit';
import { JobQueue } from './queue.js';

/** Deals jobs to this process alone. Other processes find them in the job table for themselves. */
export class LocalQueue extends JobQueue {
  private readonly held = new Set<string>();
  private consumer: { limit: LimitFunction; take: (id: string) => Promise<void> } | undefined;

  async offer(ids: readonly string[]): Promise<void> {
    if (!this.consumer) return;
    const { limit, take } = this.consumer;
    for (const id of ids.filter((each) => !this.held.has(each))) {
      this.held.add(id);
      void limit(take, id).finally(() => this.held.delete(id));
    }
  }

  consume(concurrency: number, take: (id: string) => Promise<void>): void {
    this.consumer = { limit: pLimit(concurrency), take };
  }

  async check(): Promise<void> {}

  async onApplicationShutdown(): Promise<void> {
    this.consumer?.limit.clearQueue();
    this.consumer = undefined;
  }
}
