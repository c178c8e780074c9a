import { existsSync } from 'node:fs';
import { ListsService, SheetsService, StudiesModule, StudiesService } from '#studies';
import { NestFactory } from '@nestjs/core';
import type { StudyOptions } from './options.js';

export interface Services {
  readonly studies: StudiesService;
  readonly lists: ListsService;
  readonly sheets: SheetsService;
}

/** Runs work on the same services that the server uses, creating the data folder if need be. */
export async function withServices<Result>(
  { data }: StudyOptions,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const context = await NestFactory.createApplicationContext(StudiesModule.onFolder(data), {
    logger: false,
    abortOnError: false,
  });
  try {
    return await work({
      studies: context.get(StudiesService),
      lists: context.get(ListsService),
      sheets: context.get(SheetsService),
    });
  } finally {
    await context.close();
  }
}

/** For commands on a study that should exist: a mistyped folder is reported, not created. */
export function withStoredStudies<Result>(
  options: StudyOptions,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  if (existsSync(options.data)) return withServices(options, work);
  throw new Error(
    `There is no data folder ${options.data}. Create a study with sonde init or sonde create, or give --data.`,
  );
}

/** Every item of a paged list. */
export async function allPages<Page extends { next?: string }, Item>(
  read: (query: { limit: number; cursor?: string }) => Promise<Page>,
  itemsOf: (page: Page) => Item[],
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await read({ limit: 1000, cursor });
    items.push(...itemsOf(page));
    cursor = page.next;
  } while (cursor);
  return items;
}
