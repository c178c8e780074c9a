import type { Progress, Work } from '#problems';
import { type RunOptions, Workers } from '#studies';
import { type ProgressBar, startProgress } from './progress.js';

/** Runs work on all cores, with a progress bar for each of its stages. */
export async function runWork<Result>(
  work: Work<Result>,
  { signal, onProgress }: RunOptions = {},
): Promise<Result> {
  const workers = new Workers();
  let shown: { stage: string; bar: ProgressBar } | undefined;
  function show(progress: Progress): void {
    const { stage, done, total } = progress;
    if (shown?.stage !== stage) {
      shown?.bar.stop();
      shown = total > 0 ? { stage, bar: startProgress(stage, total) } : undefined;
    }
    shown?.bar.update(done);
    onProgress?.(progress);
  }
  try {
    return await workers.run(work, { signal, onProgress: show });
  } finally {
    shown?.bar.stop();
    await workers.onApplicationShutdown();
  }
}
