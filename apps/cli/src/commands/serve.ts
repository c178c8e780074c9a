import { resolve } from 'node:path';
import { startServer } from '#server';
import { Settings } from '#studies';
import type { StudyOptions } from '../options.js';
import { stopSignal } from '../stop-signal.js';

export async function run(options: StudyOptions & { port: number; host: string }): Promise<void> {
  const settings = new Settings(resolve(options.data));
  const server = await startServer(settings, options);
  const stopped = stopSignal();
  const { url, backend } = server;
  console.log(
    options.json
      ? JSON.stringify({ url, data: settings.databaseUrl ? undefined : settings.data, backend })
      : `Sonde is ready. Open ${url} in a browser, or try the API at ${url}/docs\nStudies are kept in ${settings.place}. Numerics: ${backend}.` +
          (settings.redisUrl ? '\nJobs wait for a sonde worker.' : ''),
  );
  await stopped;
  await server.close();
}
