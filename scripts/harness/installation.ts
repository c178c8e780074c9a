// A throwaway installation of the built product, in either set-up, for tests and benchmarks.

import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { type Client, type ClientOptions, createClient } from '#client';
import { freePort, hasEnded, postgresIn, redisIn, type Throwaway } from './servers.js';

export const SETUPS = ['embedded', 'cluster'] as const;
export type Setup = (typeof SETUPS)[number];

export const COMMAND = resolve('dist/bin/sonde.js');

/** Keeps a test away from any real installation that the shell is set up for. */
export const OWN_SETTINGS: NodeJS.ProcessEnv = {
  ...Object.fromEntries(
    ['DATA', 'URL', 'KEY', 'HOST', 'PORT', 'DATABASE_URL', 'REDIS_URL'].map((name) => [
      `SONDE_${name}`,
      undefined,
    ]),
  ),
  SONDE_LOG_LEVEL: 'error',
};

/** A server or a worker. */
export class Process {
  /** All that it has written on stderr. */
  log = '';
  private child!: ChildProcess;

  constructor(
    private readonly args: readonly string[],
    private readonly env: NodeJS.ProcessEnv,
    readonly url: string = '',
  ) {}

  get pid(): number {
    return this.child.pid!;
  }

  async start(): Promise<this> {
    this.child = spawn(process.execPath, [COMMAND, ...this.args, '--json'], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.child.stderr!.on('data', (chunk: Buffer) => (this.log += chunk.toString()));
    await Promise.race([
      once(createInterface(this.child.stdout!), 'line'),
      once(this.child, 'close'),
    ]);
    if (hasEnded(this.child)) throw new Error(this.log);
    return this;
  }

  /** Gives its exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    if (!hasEnded(this.child)) {
      this.child.kill(signal);
      await once(this.child, 'close');
    }
    return this.child.exitCode;
  }

  client(options: Partial<ClientOptions> = {}): Client {
    return createClient({ url: this.url, retrySeconds: 0, ...options });
  }
}

export class Installation {
  readonly folder = mkdtempSync(join(tmpdir(), 'sonde-'));
  /** Where the database's files are. */
  readonly data = join(this.folder, 'data');
  readonly processes: Process[] = [];
  postgres?: Throwaway;
  redis?: Throwaway;

  private constructor(readonly setup: Setup) {}

  /** `prepare` gets the empty folder of the database, for mounting a small disk on. */
  static async start(setup: Setup, prepare?: (data: string) => void): Promise<Installation> {
    const installation = new Installation(setup);
    const { folder, data } = installation;
    chmodSync(folder, 0o755);
    mkdirSync(data);
    try {
      prepare?.(data);
      if (setup === 'cluster') {
        installation.postgres = await postgresIn(join(data, 'postgres'));
        installation.redis = await redisIn(folder);
        await Promise.all([installation.postgres.start(), installation.redis.start()]);
      }
      return installation;
    } catch (error) {
      await installation.close();
      throw error;
    }
  }

  get env(): NodeJS.ProcessEnv {
    return {
      ...process.env,
      ...OWN_SETTINGS,
      SONDE_DATA: this.data,
      SONDE_DATABASE_URL: this.postgres?.url,
      SONDE_REDIS_URL: this.redis?.url,
    };
  }

  async server(env: NodeJS.ProcessEnv = {}): Promise<Process> {
    const port = await freePort();
    return this.launch(
      new Process(
        ['serve', '--port', String(port)],
        { ...this.env, ...env },
        `http://127.0.0.1:${port}`,
      ),
    );
  }

  worker(env: NodeJS.ProcessEnv = {}): Promise<Process> {
    return this.launch(new Process(['worker'], { ...this.env, ...env }));
  }

  /** A server, and the process that runs its jobs: in the embedded set-up, itself. */
  async serverWithJobs(env: NodeJS.ProcessEnv = {}): Promise<{ server: Process; runner: Process }> {
    const [server, worker] = await Promise.all([this.server(env), this.redis && this.worker(env)]);
    return { server, runner: worker ?? server };
  }

  command(
    args: readonly string[],
    env: NodeJS.ProcessEnv = {},
  ): Promise<{ code: unknown; stdout: string; stderr: string }> {
    const options = { cwd: this.folder, env: { ...this.env, ...env }, maxBuffer: 2 ** 28 };
    return new Promise((done) => {
      execFile(process.execPath, [COMMAND, ...args], options, (error, stdout, stderr) =>
        done({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
      );
    });
  }

  async stopProcesses(): Promise<void> {
    await Promise.all(this.processes.splice(0).map((each) => each.stop('SIGKILL')));
  }

  /** `release` runs once nothing has the files open. */
  async close(release?: () => void): Promise<void> {
    await this.stopProcesses();
    await Promise.all([this.postgres?.stop(), this.redis?.stop()]);
    release?.();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private launch(launched: Process): Promise<Process> {
    this.processes.push(launched);
    return launched.start();
  }
}
