import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type NumericArray, readCfl, writeCfl } from '#formats';
import { bestSeconds } from '../measuring.js';
import { ONE_THREAD, Unavailable } from '../support.js';

export const hasBart = (): boolean => spawnSync('bart', ['version']).status === 0;

export interface BartFolder {
  readonly path: string;
  write(this: void, name: string, array: NumericArray): void;
  read(this: void, name: string): Required<NumericArray>;
  /** On one thread. It gives the best time, in seconds. */
  run(this: void, command: string, repeats?: number): number;
}

export function withBart<Result>(work: (folder: BartFolder) => Result): Result {
  if (!hasBart()) throw new Unavailable('The peer "bart" is missing. On Debian, install bart.');
  const path = mkdtempSync(join(tmpdir(), 'sonde-bench-'));
  const fileOf = (name: string, extension: string): string => join(path, `${name}.${extension}`);
  function once(command: string): void {
    const { status, stderr } = spawnSync('bart', command.split(' '), {
      cwd: path,
      env: ONE_THREAD,
    });
    if (status !== 0) throw new Error(`bart ${command}: ${String(stderr)}`);
  }
  try {
    return work({
      path,
      write(name, array) {
        const { data, header } = writeCfl(array);
        writeFileSync(fileOf(name, 'cfl'), data);
        writeFileSync(fileOf(name, 'hdr'), header);
      },
      read: (name) =>
        readCfl(
          readFileSync(fileOf(name, 'cfl')),
          readFileSync(fileOf(name, 'hdr')),
        ) as Required<NumericArray>,
      run: (command, repeats = 1) => bestSeconds(() => once(command), repeats),
    });
  } finally {
    rmSync(path, { recursive: true });
  }
}

export function magnitudeIn({ real, imaginary }: Required<NumericArray>): Float64Array {
  return real.map((part, i) => Math.hypot(part, imaginary[i]));
}
