import { SondeError } from './errors.js';
import { follow, type FollowOptions, type StudyEvent } from './events.js';
import { type Operations, routes } from './generated/operations.gen.js';
import type { Job } from './generated/types.gen.js';
import { type ClientOptions, type Input, pause, type RequestOptions, send } from './transport.js';

const POLL_MS = { first: 25, longest: 500 };

type Name = keyof Operations;

/** A file may be given as bytes or as text. A body whose fields are all optional may be left out. */
type BodyOf<Body> = [Body] extends [undefined]
  ? object
  : [Body] extends [Blob]
    ? { body: Blob | Uint8Array | string }
    : object extends Body
      ? { body?: Body }
      : { body: Body };

export type InputOf<N extends Name> = Omit<Operations[N]['input'], 'url' | 'headers' | 'body'> &
  BodyOf<Operations[N]['input']['body']>;

type Method<N extends Name, Answer> =
  object extends InputOf<N>
    ? (input?: InputOf<N>, options?: RequestOptions) => Promise<Answer>
    : (input: InputOf<N>, options?: RequestOptions) => Promise<Answer>;

export type AnswerOf<N extends Name> = Operations[N]['answer'];
export type JobOf<Result> = Job & { result?: Result };

/** A method for each route. Every write is retried under one idempotency key, so it takes effect once. */
export type Client = { [N in keyof Operations]: Method<N, AnswerOf<N>> } & {
  /** The same requests, as jobs. */
  readonly start: {
    [N in Name as Operations[N]['makesJob'] extends true ? N : never]: Method<
      N,
      JobOf<AnswerOf<N>>
    >;
  };
  /** Polls a job until it ends. Throws unless it succeeded. */
  resultOf<Result>(
    job: JobOf<Result>,
    options?: { signal?: AbortSignal; onProgress?: (job: Job) => void },
  ): Promise<Result>;
  follow(name: string, options?: FollowOptions): AsyncGenerator<StudyEvent>;
};

export function createClient(options: ClientOptions): Client {
  const methods = (asJob: boolean): object =>
    Object.fromEntries(
      Object.entries(routes).map(([name, route]) => [
        name,
        (input: Input = {}, request: RequestOptions = {}) =>
          send(options, route, input, { ...request, asJob }),
      ]),
    );

  const resultOf: Client['resultOf'] = async ({ id }, { signal, onProgress } = {}) => {
    for (let wait = POLL_MS.first; ; wait = Math.min(1.3 * wait, POLL_MS.longest)) {
      const job = (await send(options, routes.getJob, { path: { id } }, { signal })) as Job;
      if (job.status === 'succeeded') return job.result as never;
      if (job.finishedAt)
        throw new SondeError(job.error ?? { status: 409, detail: 'The job was cancelled.' });
      onProgress?.(job);
      await pause(wait, signal);
    }
  };

  return {
    ...methods(false),
    start: methods(true),
    resultOf,
    follow: (name, given = {}) => follow(options, name, given),
  } as Client;
}
