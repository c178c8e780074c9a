// Throwaway PostgreSQL and Redis servers, on loopback.

import { type ChildProcess, execFileSync, spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { delimiter, join } from 'node:path';

const DEBIAN_POSTGRES = '/usr/lib/postgresql';
/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;

export class MissingProgram extends Error {}

export interface Throwaway {
  readonly url: string;
  /** On the same port, with the same files. */
  start(): Promise<void>;
  /** As if its machine had failed: nothing is written first. */
  stop(): Promise<void>;
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

export function hasEnded(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

function located(program: string, debianPackage: string): string {
  const versions = existsSync(DEBIAN_POSTGRES)
    ? readdirSync(DEBIAN_POSTGRES).toSorted().toReversed()
    : [];
  const folders = [
    ...(process.env.PATH ?? '').split(delimiter),
    ...versions.map((each) => join(DEBIAN_POSTGRES, each, 'bin')),
  ];
  const path = folders.map((folder) => join(folder, program)).find((each) => existsSync(each));
  if (path) return path;
  throw new MissingProgram(`${program} was not found. On Debian, install ${debianPackage}.`);
}

function supervised(
  url: string,
  [program, ...args]: string[],
  options: SpawnOptions,
  ready: RegExp,
  signal: NodeJS.Signals,
): Throwaway {
  let child: ChildProcess | undefined;
  return {
    url,
    start: () =>
      new Promise((resolve, reject) => {
        let said = '';
        child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
        child.once('exit', () => reject(new Error(`${program} did not start:\n${said}`)));
        for (const stream of [child.stdout!, child.stderr!]) {
          stream.on('data', (chunk: Buffer) => {
            said = said.slice(-4000) + chunk.toString();
            if (ready.test(said)) resolve();
          });
        }
      }),
    async stop() {
      if (!child || hasEnded(child)) return;
      child.kill(signal);
      await once(child, 'exit');
    },
  };
}

export async function postgresIn(folder: string): Promise<Throwaway> {
  const [initdb, postgres] = ['initdb', 'postgres'].map((program) =>
    located(program, 'postgresql'),
  );
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
  mkdirSync(folder, { recursive: true });
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const options = { ...user, cwd: folder };
  execFileSync(
    initdb,
    ['-D', folder, '-U', 'sonde', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync'],
    options,
  );
  const port = await freePort();
  return supervised(
    `postgres://sonde@127.0.0.1:${port}/postgres`,
    [postgres, '-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', ''],
    options,
    /ready to accept connections/,
    'SIGQUIT',
  );
}

/** It saves nothing, so each stop loses the whole queue. */
export async function redisIn(folder: string): Promise<Throwaway> {
  const port = await freePort();
  return supervised(
    `redis://127.0.0.1:${port}`,
    [
      located('redis-server', 'redis-server'),
      '--bind',
      '127.0.0.1',
      '--port',
      String(port),
      '--save',
      '',
    ],
    { cwd: folder },
    /Ready to accept connections/,
    'SIGKILL',
  );
}
