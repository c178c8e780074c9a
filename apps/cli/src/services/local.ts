import * as Local from '#studies';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { StudyOptions } from '../options.js';
import type { Services } from './index.js';

/** Runs work on the same module that the server uses. */
export async function withContext<Result>(
  { data }: StudyOptions,
  work: (context: INestApplicationContext) => Promise<Result>,
): Promise<Result> {
  const module = await Local.StudiesModule.open(new Local.Settings(data), { queue: false });
  const context = await NestFactory.createApplicationContext(module, {
    logger: false,
    abortOnError: false,
  });
  try {
    return await work(context);
  } finally {
    await context.close();
  }
}

export function localServices(context: INestApplicationContext): Services {
  return {
    studies: context.get(Local.StudiesService),
    trials: context.get(Local.TrialsService),
    leases: context.get(Local.LeasesService),
    observations: context.get(Local.ObservationsService),
    scans: context.get(Local.ScansService),
    pools: context.get(Local.PoolsService),
    networks: context.get(Local.NetworksService),
    models: context.get(Local.ModelsService),
    questions: context.get(Local.QuestionsService),
    lists: context.get(Local.ListsService),
    sheets: context.get(Local.SheetsService),
    transfer: context.get(Local.TransferService),
    jobs: context.get(Local.JobsService),
  };
}
