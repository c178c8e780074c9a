import { SingleBar } from 'cli-progress';

export interface ProgressBar {
  update(done: number): void;
  advance(): void;
  stop(): void;
}

/** A bar on stderr. Where that is not a terminal, a line every few seconds. */
export function startProgress(label: string, total: number): ProgressBar {
  const bar = new SingleBar({
    format: `${label} [{bar}] {value}/{total}`,
    barsize: 30,
    stream: process.stderr,
    noTTYOutput: true,
    notTTYSchedule: 5000,
    linewrap: true,
  });
  bar.start(total, 0);
  return {
    update: (done) => bar.update(done),
    advance: () => bar.increment(),
    stop: () => bar.stop(),
  };
}
