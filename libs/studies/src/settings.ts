// How an installation is set up. Each setting is an environment variable, and is checked before anything starts.

import { availableParallelism } from 'node:os';
import { parse } from '#problems';
import { z } from 'zod';

/** The message never repeats the value, which may hold a password. */
const address = (...schemes: string[]): z.ZodOptional<z.ZodString> =>
  z
    .string()
    .refine(
      (text) => URL.canParse(text) && schemes.some((scheme) => text.startsWith(`${scheme}://`)),
      `must be a URL that begins with ${schemes[0]}://`,
    )
    .optional();

const environment = z
  .object({
    SONDE_DATABASE_URL: address('postgres', 'postgresql'),
    SONDE_REDIS_URL: address('redis', 'rediss'),
    SONDE_CONCURRENCY: z
      .string()
      .regex(/^[1-9]\d{0,2}$/, 'must be a whole number from 1 to 999')
      .transform(Number)
      .default(availableParallelism()),
    SONDE_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  })
  .refine(({ SONDE_DATABASE_URL, SONDE_REDIS_URL }) => SONDE_DATABASE_URL ?? !SONDE_REDIS_URL, {
    path: ['SONDE_REDIS_URL'],
    message: 'needs SONDE_DATABASE_URL too, since workers must share the database',
  });

export class Settings {
  readonly databaseUrl?: string;
  readonly redisUrl?: string;
  /** The computations that run at once, and the threads that one of them may use. */
  readonly concurrency: number;
  readonly logLevel: string;

  /** `data` is the folder of the embedded database. An empty variable counts as unset. */
  constructor(
    readonly data: string,
    variables: NodeJS.ProcessEnv = process.env,
  ) {
    const given = parse(
      environment,
      Object.fromEntries(Object.entries(variables).filter(([, value]) => value)),
    );
    this.databaseUrl = given.SONDE_DATABASE_URL;
    this.redisUrl = given.SONDE_REDIS_URL;
    this.concurrency = given.SONDE_CONCURRENCY;
    this.logLevel = given.SONDE_LOG_LEVEL;
  }

  /** Where the studies are, fit to be shown. */
  get place(): string {
    if (!this.databaseUrl) return `the data folder ${this.data}`;
    const { host, pathname } = new URL(this.databaseUrl);
    return `the database ${host}${pathname}`;
  }
}
