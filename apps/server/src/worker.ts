import { backend } from '#numerics';
import { Background, log, type Settings, StudiesModule } from '#studies';
import { NestFactory } from '@nestjs/core';
import type { Server } from './server.js';

/** A process that runs jobs, and answers no requests. */
export async function startWorker(settings: Settings): Promise<Omit<Server, 'url'>> {
  const { name } = backend();
  const context = await NestFactory.createApplicationContext(await StudiesModule.open(settings), {
    logger: false,
    abortOnError: false,
  });
  log.level = settings.logLevel;
  context.get(Background).start({ runsJobs: true });
  return {
    backend: name,
    async close() {
      await context.get(Background).stop();
      await context.close();
    },
  };
}
