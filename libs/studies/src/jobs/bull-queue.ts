import { setTimeout as sleep } from 'node:timers/promises';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { ServiceError } from '../errors.js';
import { logFailure } from '../log.js';
import { JobQueue } from './queue.js';

const NAME = 'sonde-jobs';
const RECONNECT_MS = 500;
const ANSWER_MS = 3000;
/** A worker that dies holding an offer has it for about this long. */
const LOCK_MS = 5000;

const unavailable = (cause: unknown): ServiceError =>
  new ServiceError(503, 'The job queue (Redis) is not available. Try again later.', { cause });
const tell = (error: unknown): void => logFailure('Dealing jobs', unavailable(error));

/** Deals jobs to any machine's workers. Redis holds only their ids, so it needs no persistence. */
export class BullQueue extends JobQueue {
  private readonly connections: Redis[] = [];
  private readonly queue: Queue;
  private worker: Worker | undefined;

  private constructor(
    private readonly url: string,
    private readonly redis: Redis,
  ) {
    super();
    this.connections.push(redis);
    this.queue = new Queue(NAME, {
      connection: redis,
      // BullMQ ignores an id that it holds, and fails an offer that stalls twice. Once removed, it can be offered again.
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.queue.on('error', tell);
  }

  static async connect(url: string): Promise<BullQueue> {
    // Commands fail at once while Redis is away, in place of waiting for it.
    const redis = new Redis(url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: ANSWER_MS,
      retryStrategy: () => RECONNECT_MS,
    });
    let cause: Error | undefined;
    redis.on('error', (error: Error) => (cause = error));
    try {
      await redis.connect();
    } catch (error) {
      redis.disconnect();
      throw new Error(
        `Cannot reach Redis at ${new URL(url).host}: ${(cause ?? (error as Error)).message}`,
        { cause: error },
      );
    }
    const queue = new BullQueue(url, redis);
    await queue.queue.waitUntilReady();
    return queue;
  }

  async offer(ids: readonly string[]): Promise<void> {
    if (ids.length === 0) return;
    await this.check();
    await this.queue
      .addBulk(ids.map((jobId) => ({ name: 'job', data: {}, opts: { jobId } })))
      .catch((error: unknown) => {
        throw unavailable(error);
      });
  }

  consume(concurrency: number, take: (id: string) => Promise<void>): void {
    const connection = new Redis(this.url, {
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
    }).on('error', tell);
    this.connections.push(connection);
    this.worker = new Worker(NAME, ({ id }) => take(id!), {
      connection,
      concurrency,
      lockDuration: LOCK_MS,
      stalledInterval: LOCK_MS / 2,
      runRetryDelay: RECONNECT_MS,
    }).on('error', tell);
  }

  async check(): Promise<void> {
    await this.redis.ping().catch((error: unknown) => {
      throw unavailable(error);
    });
  }

  async onApplicationShutdown(): Promise<void> {
    // Closing waits on Redis, which may be away.
    const closed = Promise.allSettled([this.worker?.close(true), this.queue.close()]);
    await Promise.race([closed, sleep(ANSWER_MS, undefined, { ref: false })]);
    for (const connection of this.connections) connection.disconnect();
  }
}
