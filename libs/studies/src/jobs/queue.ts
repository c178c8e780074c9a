/**
 * Deals jobs out to whoever runs them. The job table is the truth, and ready jobs are offered again each
 * second, so a queue may lose an offer or deal one twice.
 */
export abstract class JobQueue {
  /** Passes over the ids that it already holds. */
  abstract offer(ids: readonly string[]): Promise<void>;
  /** Keeps up to `concurrency` calls of `take` going. */
  abstract consume(concurrency: number, take: (id: string) => Promise<void>): void;
  /** Throws a ServiceError if it cannot be reached. */
  abstract check(): Promise<void>;
  abstract onApplicationShutdown(): Promise<void>;
}
