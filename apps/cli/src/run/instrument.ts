// A local program as the instrument.

import { type ChildProcess, spawn } from 'node:child_process';

const LONGEST_OUTPUT = 16 * 2 ** 20;
/** Between asking a program to end and ending it. */
const GRACE_MS = 2000;
const SECRETS = ['SONDE_KEY', 'SONDE_DATABASE_URL', 'SONDE_REDIS_URL'];

export interface Instrument {
  readonly command: readonly string[];
  readonly timeoutSeconds: number;
}

export interface Output {
  readonly text: string;
  /** Why the run failed, if it did. */
  readonly fault?: string;
}

const running = new Set<ChildProcess>();

/** No shell reads the command. Rejects if the program cannot be started. */
export function measure(
  { command: [program, ...args], timeoutSeconds }: Instrument,
  input: unknown,
  variables: Record<string, string>,
): Promise<Output> {
  const inherited = Object.entries(process.env).filter(([name]) => !SECRETS.includes(name));
  const child = spawn(program, args, {
    env: { ...Object.fromEntries(inherited), ...variables },
    stdio: ['pipe', 'pipe', 'inherit'],
    // In a group of its own, Ctrl-C does not spoil its measurement, and a time-out reaches its children.
    detached: process.platform !== 'win32',
  });
  running.add(child);
  const chunks: Buffer[] = [];
  let [length, fault] = [0, undefined as string | undefined];
  const timers = [
    setTimeout(() => stop(`it gave no result in ${timeoutSeconds} seconds`), 1000 * timeoutSeconds),
  ];

  function stop(cause: string): void {
    if (fault !== undefined) return;
    fault = cause;
    signal(child, 'SIGTERM');
    timers.push(setTimeout(() => signal(child, 'SIGKILL'), GRACE_MS));
  }

  child.stdout.on('data', (chunk: Buffer) => {
    length += chunk.length;
    if (length <= LONGEST_OUTPUT) chunks.push(chunk);
    else stop('it printed more than 16 MB');
  });
  // A program need not read its input.
  child.stdin.on('error', () => {}).end(`${JSON.stringify(input)}\n`);
  // Something that it started and left running may hold its output open.
  child.once('exit', () => {
    timers.splice(0).forEach(clearTimeout);
    if (fault !== undefined) signal(child, 'SIGKILL');
    timers.push(setTimeout(() => child.stdout.destroy(), GRACE_MS));
  });

  return new Promise<Output>((resolve, reject) => {
    child.once('error', (error: NodeJS.ErrnoException) =>
      reject(
        new Error(
          `Cannot run ${program}: ${error.code === 'ENOENT' ? 'there is no such program' : error.message}.`,
        ),
      ),
    );
    child.once('close', (code, signalName) => {
      if (code !== 0)
        fault ??= signalName ? `it was ended by ${signalName}` : `it exited with ${code}`;
      resolve({ text: Buffer.concat(chunks).toString(), fault });
    });
  }).finally(() => {
    timers.forEach(clearTimeout);
    running.delete(child);
  });
}

export function stopInstruments(): void {
  for (const child of running) signal(child, 'SIGTERM');
}

function signal(child: ChildProcess, name: NodeJS.Signals): void {
  try {
    process.kill(process.platform === 'win32' ? child.pid! : -child.pid!, name);
  } catch {
    // It has already gone.
  }
}
