import { resolve } from 'node:path';
import { startServer } from '#server';
import type { StudyOptions } from '../options.js';

export async function run(options: StudyOptions & { port: number }): Promise<void> {
  const server = await startServer(options);
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  const { url, backend } = server;
  const data = resolve(options.data);
  console.log(
    options.json
      ? JSON.stringify({ url, data, backend })
      : `Sonde is listening on ${url}. Try the API at ${url}/docs\nStudies are kept in ${data}. Numerics: ${backend}.`,
  );
  await stopped;
  await server.close();
}
