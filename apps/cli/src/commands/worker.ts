import { startWorker } from '#server';
import { Settings } from '#studies';
import type { StudyOptions } from '../options.js';
import { checkFolder } from '../services/index.js';
import { stopSignal } from '../stop-signal.js';

export async function run(options: StudyOptions): Promise<void> {
  const settings = new Settings(options.data);
  checkFolder(options);
  const worker = await startWorker(settings);
  const stopped = stopSignal();
  const [{ backend }, { concurrency, place }] = [worker, settings];
  console.log(
    options.json
      ? JSON.stringify({ concurrency, backend })
      : `Running the jobs of ${place}, ${concurrency} at a time. Numerics: ${backend}.`,
  );
  await stopped;
  await worker.close();
}
